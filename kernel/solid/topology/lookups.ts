import { InputError } from '../../errors/input-error.js';
import { frameThrough, type Frame, type Axis } from '../../geometry/frame.js';
import type { Curve } from '../../geometry/planar/curve.js';
import { distance, times, type Point } from '../../geometry/vector.js';
import type { Solid } from '../solid.js';
import { curveOfEdge } from './edge-shape.js';
import { edgeText, faceNamed, facingOf, Topology, type EdgeName } from './topology.js';

const BASE_AXES: Readonly<Record<string, Point>> = { X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1] };

const topologies = new WeakMap<Solid, Topology>();

function topologyOf(solid: Solid): Topology {
  if (!topologies.has(solid)) topologies.set(solid, new Topology(solid));
  return topologies.get(solid) as Topology;
}

/** The two halves of a split body share their faces' names and surfaces, and either will do. */
export function ownerOf(bodies: readonly Solid[], name: string): Solid {
  const owners = bodies.filter(({ faces }) => faces.some((face) => face.name === name));
  if (owners.length === 0) throw new InputError(`the face "${name}" is gone. Pick another.`);
  const surfaces = owners.map((solid) =>
    JSON.stringify(solid.faces[faceNamed(solid, name)].surface),
  );
  if (surfaces.every((surface) => surface === surfaces[0])) return owners[0];
  throw new InputError(
    `the face "${name}" is on more than one body. Join them first, and pick it again.`,
  );
}

/** Its normal points out of the body. */
export function planeOfFace(bodies: readonly Solid[], name: string): Frame {
  const solid = ownerOf(bodies, name);
  const face = faceNamed(solid, name);
  const { surface } = solid.faces[face];
  if (surface.type !== 'plane')
    throw new InputError(`the face "${name}" is not flat. Pick one that is.`);
  const triangles: number[] = [];
  solid.faceOf.forEach((own, triangle) => own === face && triangles.push(triangle));
  return frameThrough(surface.point, times(surface.axis, facingOf(solid, face, triangles)));
}

export function axisNamed(bodies: readonly Solid[], name: string): Axis {
  if (Object.hasOwn(BASE_AXES, name)) return { point: [0, 0, 0], direction: BASE_AXES[name] };
  const solid = ownerOf(bodies, name);
  const { surface } = solid.faces[faceNamed(solid, name)];
  if (surface.type === 'plane' || !('axis' in surface))
    throw new InputError(`the face "${name}" has no axis. Pick a cylinder, a cone or a torus.`);
  return { point: surface.point, direction: surface.axis };
}

/** An edge as it is seen in a plane. */
export function shadowOfEdge(bodies: readonly Solid[], name: EdgeName, frame: Frame): Curve {
  const topology = topologyOf(
    ownerOf(
      bodies.filter(({ faces }) => faces.some((face) => face.name === name[1])),
      name[0],
    ),
  );
  const edges = topology.edgesNamed(name);
  if (edges.length > 1)
    throw new InputError(
      `${edgeText(name)} is now in several pieces. Project the one that is wanted.`,
    );
  const curve = curveOfEdge(topology, edges[0], frame);
  if (curve.kind === 'line' && distance([...curve.from, 0], [...curve.to, 0]) < 1e-5)
    throw new InputError(`${edgeText(name)} is seen end on, as a point. Pick another.`);
  return curve;
}
