// The saved tree of an assembly, and edits that keep its names in step.
import type { Project } from '../../../cam/project/project.js';
import type { Assembly, Component, Member } from '../../../kernel/assembly/assembly-schema.js';
import { InputError, quote } from '../../../kernel/errors/input-error.js';
import { freeName } from '../../../kernel/expressions/names.js';

export const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
export const joined = (...names: string[]): string => names.filter(Boolean).join('/');
export const isUnder = (path: string, top: string): boolean => `${path}/`.startsWith(`${top}/`);

/** How many names two paths start with in common. */
export function sharedDepth(a: string, b: string): number {
  const others = b.split('/');
  const parted = a.split('/').findIndex((name, at) => name !== others[at]);
  return parted < 0 ? a.split('/').length : parted;
}

export function assemblyIn(project: Project): Assembly {
  return (project.assembly ??= { components: [], members: [] });
}

export function componentOf({ components }: Assembly, member?: Member): Component | undefined {
  return components.find(({ name }) => name === member?.component);
}

/** Gives the members of the group at a path, or of the whole for an empty path. */
function membersAt(assembly: Assembly, path: string): Member[] {
  if (path === '') return assembly.members;
  return componentOf(assembly, findMember(assembly, path))?.members ?? [];
}

export function findMember(assembly: Assembly, path: string): Member | undefined {
  const siblings = membersAt(assembly, parentOf(path));
  return siblings.find(({ name }) => joined(parentOf(path), name) === path);
}

export function memberAt(assembly: Assembly, path: string): Member {
  const member = findMember(assembly, path);
  if (member) return member;
  throw new InputError(`${quote(path)} is no longer in the assembly.`);
}

export function addComponent({ components }: Assembly, component: Component): string {
  const name = freeName(
    component.name,
    components.map((one) => one.name),
  );
  components.push({ ...component, name });
  return name;
}

/** Adds a member to a group, and gives its path. */
export function addMember(assembly: Assembly, group: string, member: Member): string {
  const siblings = membersAt(assembly, group);
  const name = freeName(
    member.name.replaceAll('/', '-'),
    siblings.map((one) => one.name),
  );
  siblings.push({ ...member, name });
  return joined(group, name);
}

/** Mates to a removed member go with it, and so do components that nothing uses any more. */
export function removeMember(assembly: Assembly, path: string): void {
  const [siblings, member] = [membersAt(assembly, parentOf(path)), findMember(assembly, path)];
  if (!member) return;
  siblings.splice(siblings.indexOf(member), 1);
  for (const one of siblings) one.mates &&= one.mates.filter(({ to }) => to !== member.name);
  const used = new Set(assembly.members.map(({ component }) => component));
  const byName = new Map(assembly.components.map((one) => [one.name, one]));
  for (const name of used)
    for (const { component } of byName.get(name)?.members ?? []) used.add(component);
  assembly.components = assembly.components.filter(({ name }) => used.has(name));
}

const everyGroupIn = (assembly: Assembly): Member[][] =>
  [assembly, ...assembly.components].map(({ members = [] }) => members);

export function renameMember(assembly: Assembly, path: string, name: string): void {
  const member = memberAt(assembly, path);
  if (membersAt(assembly, parentOf(path)).some((one) => one !== member && one.name === name))
    throw new InputError('another member of its group has this name.');
  const renamed = (siblings: Member[], [first, ...rest]: string[]): string[] => {
    const own = siblings.find((one) => one.name === first);
    const inner = rest.length > 0 ? renamed(componentOf(assembly, own)?.members ?? [], rest) : [];
    return [own === member ? name : first, ...inner];
  };
  for (const siblings of everyGroupIn(assembly))
    for (const owner of siblings)
      for (const mate of owner.mates ?? []) {
        for (const [anchor, top] of [
          [mate.own, owner.name],
          [mate.other, mate.to],
        ] as const)
          anchor.within &&= joined(
            ...renamed(siblings, [top, ...anchor.within.split('/')]).slice(1),
          );
        [mate.to] = renamed(siblings, [mate.to]);
      }
  member.name = name;
}

export function renameComponent(assembly: Assembly, component: Component, name: string): void {
  if (assembly.components.some((one) => one !== component && one.name === name))
    throw new InputError('another component has this name.');
  for (const member of everyGroupIn(assembly).flat())
    if (member.component === component.name) member.component = name;
  component.name = name;
}

/** Puts members of one group into a new one, where they stand. Gives its path. */
export function groupMembers(assembly: Assembly, paths: readonly string[]): string {
  const parent = parentOf(paths[0]);
  if (paths.some((path) => parentOf(path) !== parent))
    throw new InputError('these are in different groups. Choose members of one.');
  const [siblings, members] = [
    membersAt(assembly, parent),
    paths.map((path) => memberAt(assembly, path)),
  ];
  const isIn = (name: string): boolean => members.some((member) => member.name === name);
  const torn = siblings.find(
    ({ name, mates = [] }) => isIn(name) && mates.some(({ to }) => !isIn(to)),
  );
  if (torn)
    throw new InputError(
      `${quote(torn.name)} is mated outside the group. Choose that too, or take the mate out.`,
    );
  for (const member of members) siblings.splice(siblings.indexOf(member), 1);
  const component = addComponent(assembly, { name: 'group', kind: 'group', members });
  const path = addMember(assembly, parent, { name: component, component });
  for (const mate of siblings.flatMap(({ mates = [] }) => mates).filter(({ to }) => isIn(to))) {
    mate.other.within = joined(mate.to, mate.other.within ?? '');
    mate.to = siblings[siblings.length - 1].name;
  }
  return path;
}
