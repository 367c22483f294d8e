import { length3 } from '../../kernel/geometry/scalar.js';
import type { SweptBody } from './swept-body.js';

const MAX_STEPS = 100;
const TOUCHING = 1e-8;

/** Up to four points of (triangle − core), the newest first, and its nearest point to the origin. */
const simplex = new Float64Array(12);
const nearest = new Float64Array(4);
/** Where `nearest` keeps its squared length. */
const SQUARED = 3;
let size = 0;
/** The older points that the nearest point depends on, as offsets into `simplex`; 0 for none. */
let keptFirst = 0;
let keptSecond = 0;

/**
 * Whether a plane parts the body from a triangle, by Gilbert, Johnson and Keerthi's search for
 * their nearest points. Only a plane that has been found and checked gives true, so rounding can
 * raise a false alarm but never hide a contact.
 */
export function areSeparate(body: SweptBody, corners: Float64Array, at: number): boolean {
  const { answer } = body;
  body.directionTo(
    (corners[at] + corners[at + 3] + corners[at + 6]) / 3,
    (corners[at + 1] + corners[at + 4] + corners[at + 7]) / 3,
    (corners[at + 2] + corners[at + 5] + corners[at + 8]) / 3,
  );
  nearest[0] = answer[0];
  nearest[1] = answer[1];
  nearest[2] = answer[2];
  size = 0;
  for (let step = 0; step < MAX_STEPS; step++) {
    const nx = nearest[0];
    const ny = nearest[1];
    const nz = nearest[2];
    body.support(nx, ny, nz);
    let closest = at;
    let gap = Infinity;
    for (let corner = at; corner < at + 9; corner += 3) {
      const ahead =
        nx * (corners[corner] - answer[0]) +
        ny * (corners[corner + 1] - answer[1]) +
        nz * (corners[corner + 2] - answer[2]);
      if (ahead >= gap) continue;
      gap = ahead;
      closest = corner;
    }
    if (gap > body.margin * length3(nx, ny, nz)) return true;

    for (let index = 3 * size - 1; index >= 0; index--) simplex[index + 3] = simplex[index];
    for (let axis = 0; axis < 3; axis++) simplex[axis] = corners[closest + axis] - answer[axis];
    if (++size === 4 && holdsOrigin()) return false;
    reduceSimplex();
    if (nearest[SQUARED] <= (body.margin + TOUCHING) ** 2) return false;
  }
  return false;
}

/** The nearest point is on a vertex, edge or face that includes the newest point. */
function reduceSimplex(): void {
  nearest[SQUARED] = Infinity;
  consider(simplex[0], simplex[1], simplex[2], 0, 0);
  for (let first = 3; first < 3 * size; first += 3) {
    considerEdge(first);
    for (let second = first + 3; second < 3 * size; second += 3) considerFace(first, second);
  }
  for (let axis = 0; axis < 3; axis++) {
    simplex[3 + axis] = simplex[keptFirst + axis];
    simplex[6 + axis] = simplex[keptSecond + axis];
  }
  size = 1 + Number(keptFirst > 0) + Number(keptSecond > 0);
}

function consider(x: number, y: number, z: number, first: number, second: number): void {
  const squared = x * x + y * y + z * z;
  if (!(squared <= nearest[SQUARED])) return;
  nearest[SQUARED] = squared;
  nearest[0] = x;
  nearest[1] = y;
  nearest[2] = z;
  keptFirst = first;
  keptSecond = second;
}

function considerEdge(other: number): void {
  const ux = simplex[other] - simplex[0];
  const uy = simplex[other + 1] - simplex[1];
  const uz = simplex[other + 2] - simplex[2];
  const share =
    -(simplex[0] * ux + simplex[1] * uy + simplex[2] * uz) / (ux * ux + uy * uy + uz * uz);
  if (!(share > 0)) return;
  const held = Math.min(1, share);
  consider(simplex[0] + held * ux, simplex[1] + held * uy, simplex[2] + held * uz, other, 0);
}

function considerFace(first: number, second: number): void {
  const x = simplex[0];
  const y = simplex[1];
  const z = simplex[2];
  const ux = simplex[first] - x;
  const uy = simplex[first + 1] - y;
  const uz = simplex[first + 2] - z;
  const vx = simplex[second] - x;
  const vy = simplex[second + 1] - y;
  const vz = simplex[second + 2] - z;
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const area = nx * nx + ny * ny + nz * nz;
  const shareU = nx * (vy * z - vz * y) + ny * (vz * x - vx * z) + nz * (vx * y - vy * x);
  const shareV = nx * (y * uz - z * uy) + ny * (z * ux - x * uz) + nz * (x * uy - y * ux);
  if (!(shareU > 0 && shareV > 0 && shareU + shareV <= area)) return;
  // Along the normal, not from the weights: a sliver still gives a true direction.
  const height = (nx * x + ny * y + nz * z) / area;
  consider(nx * height, ny * height, nz * height, first, second);
}

/** The origin is inside if the four tetrahedra that it makes with the faces all turn one way. */
function holdsOrigin(): boolean {
  const a = volume(3, 6, 9);
  const b = volume(0, 9, 6);
  const c = volume(0, 3, 9);
  const d = volume(0, 6, 3);
  return Math.min(a, b, c, d) > 1e-12 || Math.max(a, b, c, d) < -1e-12;
}

function volume(a: number, b: number, c: number): number {
  return (
    simplex[a] * (simplex[b + 1] * simplex[c + 2] - simplex[b + 2] * simplex[c + 1]) +
    simplex[a + 1] * (simplex[b + 2] * simplex[c] - simplex[b] * simplex[c + 2]) +
    simplex[a + 2] * (simplex[b] * simplex[c + 1] - simplex[b + 1] * simplex[c])
  );
}
