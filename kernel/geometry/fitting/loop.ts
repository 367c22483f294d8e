import { InputError } from '../../errors/input-error.js';
import { nextCorner, previousCorner } from '../mesh/edges.js';
import { areaVector, type Mesh, triangleCount } from '../mesh/mesh.js';
import { placeText } from '../point-set.js';
import { range } from '../scalar.js';
import { dot, pointAt, subtract, unit } from '../vector.js';
import { TURN } from '../vector2.js';

// Loop's subdivision surfaces, over closed meshes.

/** Each vertex's neighbours, anticlockwise from outside. */
export function ringsOf({ positions, triangles }: Mesh): number[][] {
  const following = range(positions.length / 3).map(() => new Map<number, number>());
  const valences = new Uint32Array(following.length);
  triangles.forEach((vertex, corner) => {
    following[vertex].set(triangles[nextCorner(corner)], triangles[previousCorner(corner)]);
    valences[vertex]++;
  });
  return following.map((next, vertex) => {
    const ring = [...next.keys()].slice(0, 1);
    while (ring.length <= valences[vertex]) ring.push(next.get(ring[ring.length - 1]) ?? -1);
    if (ring.length > 3 && ring.pop() === ring[0] && new Set(ring).size === valences[vertex])
      return ring;
    throw new InputError(
      `the mesh is open, pinched or partly inside out at ${placeText(pointAt(positions, vertex))}. Give a closed one, or repair this one first.`,
    );
  });
}

/** The share of its ring in a vertex, after one subdivision. */
function ringShare(valence: number): number {
  return 5 / 8 - (3 / 8 + Math.cos(TURN / valence) / 4) ** 2;
}

/** The same, after them all. */
export function limitShare(valence: number): number {
  return 1 / (1 + 3 / (8 * ringShare(valence)));
}

/** A point, or the weights of control points that give one. */
export type Value = readonly number[];

/** A vertex and its ring. */
export interface Star {
  readonly hub: Value;
  readonly ring: readonly Value[];
}

function drawnIn({ hub, ring }: Star, share: number): number[] {
  return hub.map(
    (own, at) =>
      (1 - share) * own + (share / ring.length) * ring.reduce((sum, other) => sum + other[at], 0),
  );
}

/** The vertex after one subdivision, with the new points on its edges. */
export function subdividedStar(star: Star): Star {
  const { hub, ring } = star;
  return {
    hub: drawnIn(star, ringShare(ring.length)),
    ring: ring.map((far, index) => {
      const [before, after] = [
        ring[(index + ring.length - 1) % ring.length],
        ring[(index + 1) % ring.length],
      ];
      return hub.map((own, at) => (3 * (own + far[at]) + before[at] + after[at]) / 8);
    }),
  };
}

function starIn(positions: Float64Array, rings: number[][], vertex: number): Star {
  return {
    hub: pointAt(positions, vertex),
    ring: rings[vertex].map((other) => pointAt(positions, other)),
  };
}

function subdividedMesh(mesh: Mesh): Mesh {
  const rings = ringsOf(mesh);
  const positions = new Float64Array(mesh.positions.length + 1.5 * mesh.triangles.length);
  let count = rings.length;
  const middles = rings.map((ring, vertex) => {
    const star = subdividedStar(starIn(mesh.positions, rings, vertex));
    positions.set(star.hub, 3 * vertex);
    return ring.map((other, at) =>
      other < vertex ? -1 : (positions.set(star.ring[at], 3 * count), count++),
    );
  });
  const middleOf = (a: number, b: number): number =>
    a < b ? middles[a][rings[a].indexOf(b)] : middleOf(b, a);
  const triangles = new Uint32Array(4 * mesh.triangles.length);
  for (let at = 0; at < mesh.triangles.length; at += 3) {
    const [a, b, c] = mesh.triangles.subarray(at, at + 3);
    const [ab, bc, ca] = [middleOf(a, b), middleOf(b, c), middleOf(c, a)];
    triangles.set([a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca], 4 * at);
  }
  return { positions, triangles };
}

/** The mesh with each vertex at its place on the limit surface. */
function atLimit(mesh: Mesh): Mesh {
  const rings = ringsOf(mesh);
  const places = rings.flatMap((ring, vertex) =>
    drawnIn(starIn(mesh.positions, rings, vertex), limitShare(ring.length)),
  );
  return { ...mesh, positions: Float64Array.from(places) };
}

const MAX_LIMIT_TRIANGLES = 600_000;

/** Triangles on the limit surface: within `chordTolerance` of it, unless that would take too many. `deviation` is how far they are. */
export function limitMesh(
  controls: Mesh,
  chordTolerance: number,
): { mesh: Mesh; deviation: number } {
  let mesh = atLimit(controls);
  for (;;) {
    controls = subdividedMesh(controls);
    const finer = atLimit(controls);
    const deviation = deviationOf(mesh, finer);
    if (deviation <= chordTolerance) return { mesh, deviation };
    // Halving an edge quarters its deviation.
    if (deviation / 4 <= chordTolerance || 4 * triangleCount(finer) > MAX_LIMIT_TRIANGLES)
      return { mesh: finer, deviation: deviation / 4 };
    mesh = finer;
  }
}

/** The middle of a triangle deviates by a third more than the middles of its sides. */
function deviationOf(coarse: Mesh, finer: Mesh): number {
  const normal = new Float64Array(3);
  let maximum = 0;
  for (let triangle = 0; triangle < triangleCount(coarse); triangle++) {
    areaVector(coarse, triangle, normal);
    const corner = pointAt(coarse.positions, coarse.triangles[3 * triangle]);
    for (const middle of finer.triangles.subarray(12 * triangle + 9, 12 * triangle + 12))
      maximum = Math.max(
        maximum,
        Math.abs(dot(subtract(pointAt(finer.positions, middle), corner), unit(pointAt(normal, 0)))),
      );
  }
  return (4 / 3) * maximum;
}

/** A triangle as the stars of its corners. Each ring starts with the next corner. */
export type StarTriangle = readonly [Star, Star, Star];
export type Barycentric = readonly [number, number, number];
