import { InputError } from '../errors/input-error.js';
import { joined, type Path } from '../formats/drawings/join.js';
import { frameThrough, type Frame } from '../geometry/frame.js';
import type { Curve } from '../geometry/planar/curve.js';
import { times } from '../geometry/vector.js';
import { combine } from '../solid/boolean/combine.js';
import { halfSpace } from '../solid/shapes/split.js';
import type { Solid } from '../solid/solid.js';
import { curveOfEdge } from '../solid/topology/edge-shape.js';
import { faceNamed, Topology } from '../solid/topology/topology.js';

export function pathsOf(curves: readonly Curve[]): readonly Path[] {
  return joined(
    curves.map((curve) => ({ layer: '0', curves: [curve] })),
    1e-4,
  ).paths;
}

/** A plane face as it is seen from outside. */
export function outlineOfFace(solid: Solid, name: string): readonly Path[] {
  const [topology, face] = [new Topology(solid), faceNamed(solid, name)];
  const { surface } = solid.faces[face];
  if (surface.type !== 'plane')
    throw new InputError(`the face "${name}" is not flat. Choose one that is, or a section.`);
  return around(
    topology,
    face,
    frameThrough(surface.point, times(surface.axis, topology.facing(face))),
  );
}

/** The solid just behind a plane; or just in front, if it lies on it. */
export function outlineOfSection(solid: Solid, frame: Frame): readonly Path[] {
  for (const sense of [1, -1]) {
    const knife = halfSpace(solid, { point: frame.origin, normal: times(frame.normal, sense) });
    const half = combine('intersect', [knife, solid]);
    const face = half.faces.indexOf(knife.faces[0]);
    if (face >= 0) return around(new Topology(half), face, frame);
  }
  throw new InputError('the plane misses the part. Move it.');
}

function around(topology: Topology, face: number, frame: Frame): readonly Path[] {
  return pathsOf(
    topology.edges
      .filter(({ left, right }) => left === face || right === face)
      .map((edge) => curveOfEdge(topology, edge, frame)),
  );
}
