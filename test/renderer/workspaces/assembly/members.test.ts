import { expect, it } from 'vitest';
import {
  groupMembers,
  removeMember,
  renameMember,
} from '../../../../renderer/workspaces/assembly/members.js';
import { assemblyOf, brick, studyOf } from '../../../support/assemblies.js';

const on = (to) => [{ kind: 'face', own: { face: 'bottom' }, to, other: { face: 'top' } }];
const stack = () =>
  assemblyOf({
    base: brick([9, 9, 1]),
    middle: brick([5, 5, 2], [0, 0, 0], { mates: on('base') }),
    top: brick([3, 3, 3], [0, 0, 0], { mates: on('middle') }),
  });
const heights = (assembly) =>
  Object.fromEntries(studyOf(assembly).fit.parts.map(({ path, pose }) => [path, pose.origin[2]]));

it('keeps every mate through grouping and renaming', () => {
  const assembly = stack();
  groupMembers(assembly, ['base', 'middle']);
  renameMember(assembly, 'group/middle', 'riser');
  renameMember(assembly, 'group/base', 'foot');
  renameMember(assembly, 'group', 'stand');
  expect(heights(assembly)).toEqual({ top: 3, 'stand/foot': 0, 'stand/riser': 1 });
});

it('will not group a member away from what it is mated to', () => {
  expect(() => groupMembers(stack(), ['top'])).toThrow(/mated outside the group/);
});

it('removes the mates to a member, and its component, with it', () => {
  const assembly = stack();
  removeMember(assembly, 'middle');
  expect([heights(assembly), assembly.components.length]).toEqual([{ base: 0, top: 0 }, 2]);
});
