import { InputError, quote, withPlace } from '../errors/input-error.js';
import { type Fault, placedAt } from '../errors/message.js';
import type { Expression } from '../expressions/expression.js';
import { coordinate, pointOf, size } from '../expressions/fields.js';
import type { PartFile } from '../formats/meshes/part-file.js';
import type { Frame } from '../geometry/frame.js';
import { meshOf, type Solid } from '../solid/solid.js';
import { axisNamed, planeOfFace } from '../solid/topology/lookups.js';
import type { Assembly, Component, Mate, Member } from './assembly-schema.js';
import { placedMoments, scaledMoments, type MassMoments, momentsOfMesh, summed } from './mass.js';
import { type Substance, SUBSTANCES, substanceSchema, USUAL_SUBSTANCE } from './materials.js';
import { type Datum, mated } from './mates.js';
import { AT_HOME, placedBy, poseOf, turnedBy, within } from './poses.js';
import { type Form, type Primitive, solidOfPrimitive, momentsOfPrimitive } from './primitive.js';

const MAX_NODES = 50_000;
const DEEPEST = 32;
const CUBIC_MILLIMETRES = 1e9;

/** A component that is no group, in its own axes. */
export interface PartShape {
  readonly solid: Solid;
  readonly volume: MassMoments;
  readonly primitive?: Primitive;
}

/** One place in the tree. */
export interface Placement {
  /** The names of the members down to it, with slashes between. */
  readonly path: string;
  readonly member: Member;
  readonly component: Component;
  readonly pose: Frame;
  /** The pose of the group that it is in. */
  readonly outerPose: Frame;
  readonly mass: MassMoments;
  readonly children: readonly Placement[];
  readonly shape?: PartShape;
}

export type Part = Placement & { readonly shape: PartShape };

export interface Sources {
  readonly rebuilt: {
    readonly solids: ReadonlyMap<string, Solid>;
    readonly partFiles: ReadonlyMap<string, PartFile>;
    readonly failures: readonly { readonly feature: string; readonly fault: Fault }[];
  };
  readonly chordTolerance: number;
  value(expression: Expression): number;
}

/** Each placement, and then those within it. */
export function flattened(placements: readonly Placement[]): Placement[] {
  return placements.flatMap((one) => [one, ...flattened(one.children)]);
}

export function partsOf(placements: readonly Placement[]): Part[] {
  return flattened(placements).filter((one): one is Part => one.shape !== undefined);
}

/** A stated mass sets the density. */
export function substanceOf({ component, mass, shape }: Part): Substance {
  const density = (mass.amount / shape.volume.amount) * CUBIC_MILLIMETRES;
  return { ...namedSubstanceOf(component), density };
}

function namedSubstanceOf(component: Component): Substance {
  const own = Object.entries(component).filter(
    ([key, value]) => key in substanceSchema.shape && value !== undefined,
  );
  return { ...SUBSTANCES[component.material ?? USUAL_SUBSTANCE], ...Object.fromEntries(own) };
}

/** Places an assembly's members. It remembers its shapes, so that one which has not changed stays the same object. */
export class Assembler {
  private primitives = new Map<string, PartShape>();
  private readonly bodies = new WeakMap<Solid, PartShape>();

  place(assembly: Assembly, sources: Sources): Placement[] {
    const components = new Map<string, Component>();
    for (const component of assembly.components) {
      if (components.has(component.name))
        throw new InputError(`two components are named ${quote(component.name)}. Rename one.`);
      components.set(component.name, component);
    }
    const known = this.primitives;
    this.primitives = new Map();
    const shapeOf = (component: Component): PartShape => {
      if (component.kind === 'body' || component.kind === 'part')
        return this.bodyOf(component, sources);
      const primitive = primitiveOf(component, sources);
      const key = JSON.stringify([primitive, sources.chordTolerance]);
      const shape = this.primitives.get(key) ??
        known.get(key) ?? {
          primitive,
          solid: solidOfPrimitive(primitive, sources.chordTolerance),
          volume: momentsOfPrimitive(primitive),
        };
      this.primitives.set(key, shape);
      return shape;
    };
    return new Placer(components, shapeOf, sources).groupOf(assembly.members, []);
  }

  private bodyOf({ kind, body = '', part = 0 }: Component, { rebuilt }: Sources): PartShape {
    const failure = rebuilt.failures.find(({ feature }) => feature === body);
    if (failure) throw new InputError(placedAt(`${quote(body)} has failed`, failure.fault));
    const solid =
      kind === 'body' ? rebuilt.solids.get(body) : rebuilt.partFiles.get(body)?.solidOf(part);
    if (!solid)
      throw new InputError(`its body ${quote(body)} is gone. Choose another, or remove it.`);
    if (!this.bodies.has(solid))
      this.bodies.set(solid, { solid, volume: momentsOfMesh(meshOf(solid)) });
    return this.bodies.get(solid) as PartShape;
  }
}

function primitiveOf(component: Component, sources: Sources): Primitive {
  const { kind, wall = 'solid', thickness = 1, open = false, sides = 6 } = component;
  const sized = (field: string, given?: Expression): number => {
    if (given === undefined) throw new InputError(`it has no ${field}. Give one.`);
    return size(sources, field, given);
  };
  const formOf = (): Form => {
    if (kind === 'box') {
      const [width, depth, top] = [0, 1, 2].map((axis) => sized('size', component.size?.[axis]));
      return { kind, width, depth, bottom: 0, top };
    }
    const radius = sized('radius', component.radius);
    if (kind === 'sphere') return { kind, radius };
    const narrow =
      kind === 'cone' ? Math.abs(coordinate(sources, component.topRadius ?? 0)) : radius;
    const top = sized('height', component.height);
    return {
      kind: 'column',
      sides: kind === 'prism' ? sides : undefined,
      radii: [radius, narrow],
      bottom: 0,
      top,
    };
  };
  return { form: formOf(), wall, thickness: sized('thickness', thickness), isOpen: open };
}

class Placer {
  private count = 0;

  constructor(
    private readonly components: ReadonlyMap<string, Component>,
    private readonly shapeOf: (component: Component) => PartShape,
    private readonly sources: Sources,
  ) {}

  /** Places members in their group's own axes. `above` has the groups that it lies in. */
  groupOf(members: readonly Member[], above: readonly string[]): Placement[] {
    const byName = new Map(members.map((member) => [member.name, member]));
    const twin = members.find((member) => byName.get(member.name) !== member);
    if (twin) throw new InputError(`two members are named ${quote(twin.name)}. Rename one.`);
    const placed = new Map<string, Placement | undefined>();
    const placeNamed = (name: string, depth: number): Placement => {
      const [member, known] = [byName.get(name), placed.get(name)];
      if (known) return known;
      if (!member)
        throw new InputError(`it is mated to ${quote(name)}, which is gone. Take the mate out.`);
      if (placed.has(name) || depth > 500)
        throw new InputError(`its mates lead back to ${quote(name)}, or too far. Take one out.`);
      placed.set(name, undefined);
      const made = withPlace(quote(name), () =>
        this.placed(member, above, (to) => placeNamed(to, depth + 1)),
      );
      placed.set(name, made);
      return made;
    };
    return members.map(({ name }) => placeNamed(name, 0));
  }

  private placed(
    member: Member,
    above: readonly string[],
    sibling: (name: string) => Placement,
  ): Placement {
    const { sources } = this;
    const home = this.atHome(member, above);
    const [x, y, z] = (member.turn ?? [0, 0, 0]).map((angle) => sources.value(angle));
    const given = poseOf(pointOf(sources, member.at ?? [0, 0, 0]), [x, y, z]);
    const matings = (member.mates ?? []).map(({ kind, own, to, other, gap = 0, flip = false }) => ({
      isFace: kind === 'face',
      own: datumOf(home, own, kind),
      other: datumOf(sibling(to), other, kind),
      gap: coordinate(sources, gap),
      flip,
    }));
    const pose = matings.length > 0 ? mated(given, matings) : given;
    return { ...movedBy(home, pose), outerPose: AT_HOME };
  }

  private atHome(member: Member, above: readonly string[]): Placement {
    const component = this.components.get(member.component);
    if (!component)
      throw new InputError(`there is no component ${quote(member.component)}. Correct the name.`);
    if (above.includes(component.name))
      throw new InputError('it contains itself. Take it out of its own group.');
    if (++this.count > MAX_NODES || above.length >= DEEPEST)
      throw new InputError(
        `it has over ${MAX_NODES.toLocaleString('en')} members, or ${DEEPEST} levels. Split it up.`,
      );
    const shape = component.kind === 'group' ? undefined : this.shapeOf(component);
    const children = shape ? [] : this.groupOf(component.members ?? [], [...above, component.name]);
    const mass = shape
      ? scaledMoments(shape.volume, namedSubstanceOf(component).density / CUBIC_MILLIMETRES)
      : summed(children.map((child) => child.mass));
    const stated = component.mass === undefined ? mass.amount : this.sources.value(component.mass);
    if (component.mass !== undefined && !(stated > 0))
      throw new InputError(`its mass is ${stated}. Give one above zero.`);
    const adopted = (one: Placement, prefix: string): Placement => ({
      ...one,
      path: `${prefix}${one.path}`,
      mass: scaledMoments(one.mass, stated / mass.amount || 1),
      children: one.children.map((child) => adopted(child, `${member.name}/`)),
    });
    return adopted(
      {
        path: member.name,
        member,
        component,
        pose: AT_HOME,
        outerPose: AT_HOME,
        mass,
        children,
        shape,
      },
      '',
    );
  }
}

function movedBy(placement: Placement, pose: Frame): Placement {
  return {
    ...placement,
    pose: within(pose, placement.pose),
    outerPose: within(pose, placement.outerPose),
    mass: placedMoments(placement.mass, pose),
    children: placement.children.map((child) => movedBy(child, pose)),
  };
}

function datumOf(
  owner: Placement,
  { within: inner, face }: Mate['own'],
  kind: Mate['kind'],
): Datum {
  const path = inner === undefined ? owner.path : `${owner.path}/${inner}`;
  const part = partsOf([owner]).find((one) => one.path === path);
  if (!part)
    throw new InputError(`it is mated to ${quote(path)}, which is gone. Take the mate out.`);
  const solids = [part.shape.solid];
  const plane = kind === 'face' ? planeOfFace(solids, face) : undefined;
  const { point, direction } = plane
    ? { point: plane.origin, direction: plane.normal }
    : axisNamed(solids, face);
  return { point: placedBy(part.pose, point), direction: turnedBy(part.pose, direction) };
}
