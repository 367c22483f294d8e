import { expect, it } from 'vitest';
import { catalogue } from '../../../../main/services/catalogue.js';
import {
  insertFeature,
  removeFeatures,
  renameFeature,
} from '../../../../renderer/model/history-edits.js';
import { nudged } from '../../../../renderer/model/nudging.js';
import {
  removeParameter,
  renameParameter,
} from '../../../../renderer/workspaces/design/parameter-edits.js';

const draftOf = () => ({
  project: {
    parameters: { m: 2, helix: '3m / m + max(m, 1)' },
    features: [
      { name: 'block', type: 'box', size: [9, 9, 'helix'] },
      { name: 'pin', type: 'cylinder', radius: 'm', height: 9 },
      { name: 'moved', type: 'move', body: 'pin', by: [4, 4, 0] },
      { name: 'helix', type: 'boolean', operator: 'subtract', bodies: ['block', 'moved'] },
    ],
    setups: [
      {
        name: 'top',
        bodies: ['helix'],
        tools: [],
        operations: [
          { strategy: 'rough', tool: 1, settings: { entry: 'helix', stepdown: 'helix' } },
        ],
      },
    ],
  },
});

it('puts a feature in the place of the body that it is made from', () => {
  const draft = draftOf();
  insertFeature(draft, { name: 'lifted', type: 'move', body: 'block', by: [0, 0, 1] }, 1);
  expect(draft.project.features[1].body).toBe('block');
  expect(draft.project.features[4].bodies).toEqual(['lifted', 'moved']);
});

it('joins the history up again round a removed feature', () => {
  const draft = draftOf();
  removeFeatures(draft, ['moved']);
  expect(draft.project.features[2].bodies).toEqual(['block', 'pin']);
  removeFeatures(draft, ['pin']);
  expect(draft.project.features.map(({ name }) => name)).toEqual(['block']);
  expect(draft.project.setups[0].bodies).toEqual(['block']);
});

it('renames a feature wherever it is named', () => {
  const draft = draftOf();
  renameFeature(draft, 'helix', 'part');
  renameFeature(draft, 'pin', 'peg');
  expect([draft.project.features[2].body, draft.project.setups[0].bodies]).toEqual([
    'peg',
    ['part'],
  ]);
  expect(() => renameFeature(draft, 'peg', 'block')).toThrow(/another feature/);
});

it('renames a parameter, but no unit, function, word or body that is spelt like it', () => {
  const { project } = draftOf();
  renameParameter(project, catalogue(), 'm', 'bore');
  renameParameter(project, catalogue(), 'helix', 'deep');
  expect(project.parameters).toEqual({ bore: 2, deep: '3m / bore + max(bore, 1)' });
  expect(project.setups[0]).toMatchObject({
    bodies: ['helix'],
    operations: [{ settings: { entry: 'helix', stepdown: 'deep' } }],
  });
  expect(() => removeParameter(project, catalogue(), 'bore')).toThrow(/still used/);
});

it.each([
  [0.1, 0.2, 0.3],
  ['width / 2', 5, 'width / 2 + 5'],
  ['width + 5', -7, 'width - 2'],
  ['width - 2', 2, 'width'],
  ['width * -2', 1, 'width * -2 + 1'],
])('drags %s by %d to %s', (value, by, result) => {
  expect(nudged(value, by)).toBe(result);
});
