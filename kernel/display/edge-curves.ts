import { nextCorner } from '../geometry/mesh/edges.js';
import {
  add,
  cross,
  distance,
  dot,
  pointAt,
  subtract,
  times,
  type Point,
} from '../geometry/vector.js';
import { CREASE_COSINE, type Facets } from '../solid/faces/facets.js';
import type { Topology } from '../solid/topology/topology.js';

/** A noisy scan has folds without number. Only the longest are worth showing. */
const MAX_CURVES = 20_000;
const MIN_ON_CIRCLE = 5;
/** How far a point may lie off a circle, as a share of the longest chord between its points. */
const ROUND_ENOUGH = 0.03;

export interface Circle {
  readonly centre: Point;
  readonly radius: number;
}

/** An edge of the real part, from corner to corner or right round. */
export interface EdgeCurve {
  /** x, y, z of each point along it. */
  readonly points: Float32Array;
  readonly length: number;
  readonly circle?: Circle;
  /** The faces that name it, by number. A fold within one face has no name. */
  readonly between?: readonly number[];
}

export function edgeCurvesOf(facets: Facets, topology?: Topology): EdgeCurve[] {
  const count = facets.positions.length / 3;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  const edgesByStep = new Map(
    topology?.edges.flatMap((edge) =>
      edge.vertices.slice(1).map((to, at) => [keyOf(edge.vertices[at], to), edge] as const),
    ),
  );

  return chainsOf(facets)
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_CURVES)
    .map((chain) => {
      const edge = edgesByStep.get(keyOf(chain[0], chain[1]));
      return {
        ...curveThrough(chain.map((vertex) => pointAt(facets.positions, vertex))),
        between: edge && topology?.facesNaming(edge),
      };
    });
}

/** Sharp edges joined end to end, until they meet others or turn a corner. */
function chainsOf({ positions, triangles, beside, sharp }: Facets): number[][] {
  const neighbours = new Map<number, number[]>();
  const link = (from: number, to: number): void => {
    const known = neighbours.get(from);
    if (!known) neighbours.set(from, [to]);
    else if (!known.includes(to)) known.push(to);
  };
  for (let half = 0; half < triangles.length; half++) {
    if (!sharp[half] || beside[half] > half) continue;
    link(triangles[half], triangles[nextCorner(half)]);
    link(triangles[nextCorner(half)], triangles[half]);
  }

  const corners = new Set<number>();
  for (const [vertex, ends] of neighbours) {
    const [before, at, after] = [ends[0], vertex, ends[1] ?? vertex].map((index) =>
      pointAt(positions, index),
    );
    const onward = dot(subtract(at, before), subtract(after, at));
    if (ends.length !== 2 || onward < CREASE_COSINE * distance(before, at) * distance(at, after))
      corners.add(vertex);
  }

  const chains: number[][] = [];
  for (const start of [...corners, ...neighbours.keys()]) {
    while (neighbours.get(start)?.length) {
      const chain = [start];
      let at = start;
      do {
        const next = neighbours.get(at)?.pop() as number;
        const back = neighbours.get(next) as number[];
        back.splice(back.indexOf(at), 1);
        chain.push((at = next));
      } while (at !== start && !corners.has(at));
      chains.push(chain);
    }
  }
  return chains;
}

function curveThrough(points: readonly Point[]): EdgeCurve {
  const chords = points.slice(1).map((point, at) => distance(points[at], point));
  const circle = circleThrough(
    points,
    chords.reduce((a, b) => Math.max(a, b)),
  );
  const arcOver = (chordTolerance: number): number =>
    circle
      ? 2 * circle.radius * Math.asin(Math.min(1, chordTolerance / (2 * circle.radius)))
      : chordTolerance;
  const length = chords.reduce((sum, chordTolerance) => sum + arcOver(chordTolerance), 0);
  return { points: Float32Array.from(points.flat()), length, circle };
}

/** The circle through three well-spread points, if the others lie on it too. */
function circleThrough(points: readonly Point[], longestChord: number): Circle | undefined {
  if (points.length < MIN_ON_CIRCLE) return undefined;
  // The ends may have been cut from the middle of a chord, so they are not used.
  const [a, b, c] = [1, 3, 5].map((sixth) => points[Math.round((sixth * (points.length - 1)) / 6)]);
  const [u, v] = [subtract(b, a), subtract(c, a)];
  const normal = cross(u, v);
  if (dot(normal, normal) < 1e-6 * dot(u, u) * dot(v, v)) return undefined;
  const towards = cross(subtract(times(v, dot(u, u)), times(u, dot(v, v))), normal);
  const centre = add(a, times(towards, 0.5 / dot(normal, normal)));
  const radius = distance(centre, a);
  const strays = (point: Point): number =>
    Math.hypot(
      distance(centre, point) - radius,
      dot(subtract(point, a), normal) / Math.hypot(...normal),
    );
  const limit = Math.min(ROUND_ENOUGH * longestChord, 0.01 * radius);
  return points.every((point) => strays(point) <= limit) ? { centre, radius } : undefined;
}
