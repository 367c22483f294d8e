import { InputError } from '../../errors/input-error.js';
import { addTo } from '../../geometry/lists.js';
import { areaVector } from '../../geometry/mesh/mesh.js';
import { DEGREE, range, shortNumber } from '../../geometry/scalar.js';
import { add, along, dot, pointAt, times, unit, type Point } from '../../geometry/vector.js';
import { combine, enclosedBy, withFaces } from '../boolean/combine.js';
import { shellsOf } from '../shapes/shells.js';
import { NANOMETRES, type Solid } from '../solid.js';
import { offsetFrom, type Surface } from '../surface.js';
import { comesWithin } from '../topology/nearness.js';
import { moveFor, type MoveConstraint } from '../topology/settle.js';
import { Topology } from '../topology/topology.js';

const MAX_CHECKED = 400;
/** Facets of a freeform face that are nearer in direction than this are one smooth sheet. */
const SMOOTH = Math.cos(20 * DEGREE);

/** Leaves walls of one thickness, except at the `open` faces. Inner faces are named by `nameInside`. */
export function hollowed(
  solid: Solid,
  thickness: number,
  open: readonly number[],
  chordTolerance: number,
  nameInside: (outer: string) => string,
): Solid {
  const topology = new Topology(solid);
  // A curved opening is passed by a little, as its chords would not match the cavity's.
  const shiftOf = (face: number): number =>
    !open.includes(face)
      ? -thickness
      : solid.faces[face].surface.type === 'plane'
        ? 0
        : 3 * chordTolerance;
  const around = new Map<number, number[]>();
  solid.triangles.forEach((vertex, corner) => addTo(around, vertex, Math.floor(corner / 3)));
  const positions = solid.positions.slice();
  for (const [vertex, triangles] of around)
    positions.set(
      movedVertex(topology, vertex, triangles, shiftOf).map(
        (value) => Math.round(value * NANOMETRES) + 0,
      ),
      3 * vertex,
    );
  const faces = solid.faces.map(({ name, surface, deviation }, face) => ({
    name: nameInside(name),
    deviation,
    surface: shifted(surface, shiftOf(face) * topology.facing(face)),
  }));
  const walls = range(solid.faceOf.length).filter(
    (triangle) => !open.includes(solid.faceOf[triangle]),
  );
  // What is turned inside out twice comes out the right way round, but too near the outside.
  const cavities = shellsOf(withFaces(enclosedBy({ ...solid, positions }), faces)).filter((shell) =>
    keepsClear(shell, solid, walls, 0.9 * thickness - 2 * chordTolerance),
  );
  if (cavities.length === 0)
    throw new InputError(
      `walls of ${shortNumber(thickness)} mm do not fit inside it. Make them thinner, or add its small details after it.`,
    );
  const joined = cavities.length === 1 ? cavities[0] : mergedShells(cavities);
  return combine('subtract', [solid, joined]);
}

/** Shells that do not touch, as one solid. */
function mergedShells(shells: readonly Solid[]): Solid {
  const faces = [...new Set(shells.flatMap((shell) => shell.faces))];
  let vertices = 0;
  const triangles = shells.flatMap((shell) => {
    const first = vertices;
    vertices += shell.positions.length / 3;
    return [...shell.triangles].map((vertex) => vertex + first);
  });
  return {
    faces,
    positions: Float64Array.from(shells.flatMap(({ positions }) => [...positions])),
    triangles: Uint32Array.from(triangles),
    faceOf: Uint32Array.from(
      shells.flatMap((shell) => [...shell.faceOf].map((face) => faces.indexOf(shell.faces[face]))),
    ),
  };
}

function keepsClear(
  shell: Solid,
  solid: Solid,
  walls: readonly number[],
  clearance: number,
): boolean {
  const count = shell.positions.length / 3;
  const stride = Math.ceil(count / MAX_CHECKED);
  return range(Math.ceil(count / stride)).every(
    (at) =>
      !comesWithin(
        solid,
        walls,
        times(pointAt(shell.positions, at * stride), 1 / NANOMETRES),
        clearance,
      ),
  );
}

/** Where the faces round a vertex meet once each has moved outwards by its shift. */
function movedVertex(
  topology: Topology,
  vertex: number,
  triangles: readonly number[],
  shiftOf: (face: number) => number,
): Point {
  const { solid } = topology;
  const start = topology.place(vertex);
  const faces = [...new Set(triangles.map((triangle) => solid.faceOf[triangle]))];
  const constraintsAt = (place: Point): MoveConstraint[] =>
    faces.flatMap((face) => {
      const { surface } = solid.faces[face];
      if (surface.type === 'freeform') {
        const normals = sheetNormals(
          solid,
          triangles.filter((triangle) => solid.faceOf[triangle] === face),
        );
        return normals.map((direction) => ({
          direction,
          amount: shiftOf(face) - dot(direction, along(place, start, -1)),
        }));
      }
      const { direction, distance } = offsetFrom(surface, place);
      return [{ direction, amount: topology.facing(face) * shiftOf(face) - distance }];
    });
  const miss = (constraints: readonly MoveConstraint[]): number =>
    Math.max(...constraints.map(({ amount }) => Math.abs(amount)));
  const first = add(start, moveFor(constraintsAt(start), 1e-3));
  let place = first;
  for (let step = 0; step < 6 && miss(constraintsAt(place)) > 1e-9; step++)
    place = add(place, moveFor(constraintsAt(place), 1e-3));
  // A round tighter than the wall has no inner surface: the first move takes it inside out, to be dropped.
  return miss(constraintsAt(place)) < 1e-4 ? place : first;
}

function sheetNormals(solid: Solid, triangles: readonly number[]): Point[] {
  const sheets: Point[] = [];
  const area = new Float64Array(3);
  for (const triangle of triangles) {
    areaVector(solid, triangle, area);
    const normal = unit(pointAt(area, 0));
    const like = sheets.findIndex((sheet) => dot(unit(sheet), normal) > SMOOTH);
    if (like < 0) sheets.push(normal);
    else sheets[like] = add(sheets[like], normal);
  }
  return sheets.map(unit);
}

/** Moved the way that the distance from it grows. */
function shifted(surface: Surface, by: number): Surface {
  if (surface.type === 'freeform')
    return surface.spline ? { ...surface, offset: (surface.offset ?? 0) + by } : surface;
  if (surface.type === 'plane')
    return { ...surface, point: along(surface.point, surface.axis, by) };
  if (surface.type === 'cone')
    return {
      ...surface,
      point: along(surface.point, surface.axis, -by / Math.sin(surface.halfAngle * DEGREE)),
    };
  return surface.type === 'torus'
    ? { ...surface, tubeRadius: surface.tubeRadius + by }
    : { ...surface, radius: surface.radius + by };
}
