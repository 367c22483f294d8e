import {
  findEdges,
  halvesBeside,
  halvesOf,
  nextCorner,
  triangleOf,
} from '../geometry/mesh/edges.js';
import { areaVector } from '../geometry/mesh/mesh.js';
import { length2, range } from '../geometry/scalar.js';
import type { Boundary } from '../solid/solid.js';

/** A wall has no true slope if its changes of facing number more than this share of its triangles. */
const WAVERING = 0.3;

/** 1 for each triangle that faces up, −1 for one that faces down, and 0 for one that is exactly upright. */
export function facingsOf({ positions, triangles }: Boundary): Int8Array {
  return new Int8Array(triangles.length / 3).map((_, triangle) => {
    const [a, b, c] = halvesOf(triangle).map((corner) => 3 * triangles[corner]);
    const [ux, uy, vx, vy] = [
      positions[b] - positions[a],
      positions[b + 1] - positions[a + 1],
      positions[c] - positions[a],
      positions[c + 1] - positions[a + 1],
    ];
    const [left, right] = [ux * vy, uy * vx];
    if (left !== right) return Math.sign(left - right);
    return Math.sign(Number(BigInt(ux) * BigInt(vy) - BigInt(uy) * BigInt(vx)));
  });
}

/**
 * The triangles of an upright round wall lean a little this way and that. Each such wall is given one
 * facing: down if it borders only undersides, and otherwise up. `tolerance` is in nanometres.
 */
export function settledFacingsOf(solid: Boundary, tolerance: number): Int8Array {
  const { positions, triangles } = solid;
  const facings = facingsOf(solid);
  const across = halvesBeside(solid, findEdges(solid)).map(triangleOf);
  const normal = new Float64Array(3);
  const isUpright = range(facings.length).map((triangle) => {
    areaVector(solid, triangle, normal);
    const sides = halvesOf(triangle).map((half) => {
      const [from, to] = [3 * triangles[half], 3 * triangles[nextCorner(half)]];
      return length2(positions[to] - positions[from], positions[to + 1] - positions[from + 1]);
    });
    const plan = Math.abs(normal[2]);
    return plan <= tolerance * Math.max(...sides) && plan < length2(normal[0], normal[1]);
  });
  const left = new Set(range(facings.length).filter((triangle) => isUpright[triangle]));
  for (const seed of left) {
    left.delete(seed);
    const wall = [seed];
    let [changes, bordersTop] = [0, false];
    for (const triangle of wall)
      for (const other of across.subarray(3 * triangle, 3 * triangle + 3)) {
        if (left.delete(other)) wall.push(other);
        if (!isUpright[other]) bordersTop ||= facings[other] > 0;
        else if (facings[other] !== facings[triangle]) changes += 0.5;
      }
    const leaning = wall.filter((triangle) => facings[triangle] !== 0);
    if (changes > WAVERING * leaning.length)
      for (const triangle of wall) facings[triangle] = bordersTop ? 1 : -1;
  }
  return facings;
}
