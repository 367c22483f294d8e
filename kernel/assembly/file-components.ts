import { freeName } from '../expressions/names.js';
import type { BodyTree } from '../formats/meshes/format.js';
import { PartFile } from '../formats/meshes/part-file.js';
import type { Frame } from '../geometry/frame.js';
import { addTo } from '../geometry/lists.js';
import type { Mesh } from '../geometry/mesh/mesh.js';
import { length3, range } from '../geometry/scalar.js';
import { minBy } from '../geometry/search.js';
import { cross, distance, type Point, pointAt, subtract, unit } from '../geometry/vector.js';
import type { Component, Member } from './assembly-schema.js';
import {
  anglesOf,
  AT_HOME,
  placedBack,
  placedBy,
  turnedBack,
  turnedBy,
  withAxesTurned,
} from './poses.js';

/**
 * Components that keep a file's tree; the last is the whole. Bodies of one name that are copies of
 * one another become one component. `feature` is what reads the file, and `taken` gains every name.
 */
export function componentsOf(file: PartFile, feature: string, taken: string[]): Component[] {
  const components: Component[] = [];
  const add = (wanted: string, component: Omit<Component, 'name'>): string => {
    const name = freeName(wanted.replaceAll('/', '-').trim() || 'part', taken);
    taken.push(name);
    components.push({ name, ...component });
    return name;
  };
  const originals = new Map<string, { part: number; component: string }[]>();
  function memberFor(part: number, name: string): Omit<Member, 'name'> {
    for (const { part: original, component } of originals.get(name) ?? []) {
      const pose = poseBetween(
        ...([original, part].map((one) => file.meshOf(one)?.mesh) as [Mesh, Mesh]),
      );
      const tidy = ([x, y, z]: Point): [number, number, number] =>
        [x, y, z].map((value) => Number(value.toFixed(7)) + 0) as [number, number, number];
      if (pose) return { component, at: tidy(pose.origin), turn: tidy(anglesOf(pose)) };
    }
    const component = add(name, { kind: 'part', body: feature, part });
    addTo(originals, name, { part, component });
    return { component };
  }
  function memberOf(tree: BodyTree): Omit<Member, 'name'> {
    const { name, bodies, children } = tree;
    if (bodies.length === 1 && children.length === 0) return memberFor(bodies[0], name);
    if (bodies.length === 0 && children.length === 1)
      return memberOf({ ...children[0], name: children[0].name || name });
    const own = [
      ...bodies.map((part) => memberFor(part, file.nameOf(part) || name)),
      ...children.map(memberOf),
    ];
    const names: string[] = [];
    const members = own.map((one) => {
      names.push(freeName(one.component, names));
      return { name: names[names.length - 1], ...one };
    });
    return { component: add(name, { kind: 'group', members }) };
  }
  memberOf(file.tree);
  return components;
}

/** The motion that lays one mesh on another, vertex for vertex, if there is one. */
function poseBetween(from: Mesh, to: Mesh): Frame | undefined {
  if (from.positions.length !== to.positions.length) return undefined;
  const vertices = range(from.positions.length / 3);
  const offset = (mesh: Mesh, vertex: number): Point =>
    subtract(pointAt(mesh.positions, vertex), pointAt(mesh.positions, 0));
  const far = minBy(vertices, (one) => -length3(...offset(from, one))) as number;
  const wide = minBy(
    vertices,
    (one) => -length3(...cross(offset(from, far), offset(from, one))),
  ) as number;
  const [own, other] = [from, to].map((mesh): Frame => {
    const [x, normal] = [offset(mesh, far), cross(offset(mesh, far), offset(mesh, wide))].map(unit);
    return { origin: pointAt(mesh.positions, 0), x, y: cross(normal, x), normal };
  });
  const moved = (point: Point): Point => placedBy(other, placedBack(own, point));
  const isCopy = vertices.every(
    (one) => distance(moved(pointAt(from.positions, one)), pointAt(to.positions, one)) < 1e-6,
  );
  const pose = withAxesTurned({ ...AT_HOME, origin: moved([0, 0, 0]) }, (axis) =>
    turnedBy(other, turnedBack(own, axis)),
  );
  return isCopy ? pose : undefined;
}
