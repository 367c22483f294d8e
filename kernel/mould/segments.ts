import { InputError } from '../errors/input-error.js';
import { boundsOf, type Box } from '../geometry/box.js';
import { areaVector } from '../geometry/mesh/mesh.js';
import { shortNumber } from '../geometry/scalar.js';
import { combine, enclosedBy, withFaces } from '../solid/boolean/combine.js';
import { NANOMETRES, type Solid } from '../solid/solid.js';
import { shadowOf } from './shadow.js';

// A solid segment is the volume between a level floor and a surface with one height over each place.

export const SEGMENT_OPERATORS = ['union', 'intersect', 'replace', 'trim', 'lower'] as const;
export type SegmentOperator = (typeof SEGMENT_OPERATORS)[number];

/** An overhang may cover this share of the footprint. Rounding tilts upright walls by far less. */
const MAX_OVERHANG = 2e-3;

/** The level of a segment's floor, in millimetres. Any other solid is refused. */
export function floorOf(solid: Solid): number {
  const floor = boundsOf(solid.positions)[0][2];
  const normal = new Float64Array(3);
  let [standing, hanging, place] = [0, 0, 0];
  solid.faceOf.forEach((_, triangle) => {
    areaVector(solid, triangle, normal);
    if (normal[2] >= 0) return;
    const corners = solid.triangles.subarray(3 * triangle, 3 * triangle + 3);
    if (corners.every((vertex) => solid.positions[3 * vertex + 2] === floor)) standing -= normal[2];
    else [hanging, place] = [hanging - normal[2], 3 * corners[0]];
  });
  if (hanging <= MAX_OVERHANG * standing) return floor / NANOMETRES;
  const text = [...solid.positions.subarray(place, place + 3)].map((value) =>
    shortNumber(value / NANOMETRES, 1),
  );
  throw new InputError(
    `it overhangs at (${text.join(', ')}), so it is no solid segment. Stand it on a level floor, or use a boolean.`,
  );
}

/** All that is over a segment's top, up to a level in nanometres. */
function skyOver(segment: Solid, level: number): Solid {
  const shadow = shadowOf(segment, 1, level);
  const owner = segment.faces[0].name.split('/')[0];
  const faces = shadow.faces.map((face, at) =>
    at < segment.faces.length ? face : { ...face, name: `${owner}/${face.name}` },
  );
  return withFaces(enclosedBy(shadow), faces);
}

/**
 * Each of the others works on the first. Over its own footprint, `replace` (A←B) puts its top in
 * place of the first's, and `trim` (A/B) cuts the first down to it. `lower` joins them all, and takes
 * the lowest top where they overlap.
 */
export function combineSegments(operator: SegmentOperator, segments: readonly Solid[]): Solid {
  if (operator === 'union' || operator === 'intersect') return combine(operator, segments);
  const ceiling =
    NANOMETRES + Math.max(...segments.map(({ positions }) => boundsOf(positions)[1][2]));
  const cutDown = (solid: Solid, tops: readonly Solid[]): Solid =>
    combine('subtract', [solid, ...tops.map((one) => skyOver(one, ceiling))]);
  const [first, ...others] = segments;
  if (operator === 'trim') return cutDown(first, others);
  if (operator === 'lower') return cutDown(combine('union', segments), segments);
  return apartInPlan(others).reduce(
    (solid, batch) => cutDown(combine('union', [solid, ...batch]), batch),
    first,
  );
}

/** Runs of segments whose boxes do not meet in plan. Their order does not matter, so they go in one pass. */
function apartInPlan(segments: readonly Solid[]): Solid[][] {
  const boxes = new Map(segments.map((one) => [one, boundsOf(one.positions)]));
  const meet = (a: Solid, b: Solid): boolean => {
    const [one, other] = [a, b].map((solid) => boxes.get(solid) as Box);
    return [0, 1].every((axis) => one[0][axis] < other[1][axis] && other[0][axis] < one[1][axis]);
  };
  const batches: Solid[][] = [];
  for (const segment of segments) {
    const last = batches.at(-1);
    if (last?.every((earlier) => !meet(earlier, segment))) last.push(segment);
    else batches.push([segment]);
  }
  return batches;
}
