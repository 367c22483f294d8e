// Each predicate tries doubles with a bound on their error, and uses integers only inside it.
import { COORDINATE_ERROR, type Homogeneous, type Points } from './points.js';

const ROUNDING = 2e-15;
const EXACT_BELOW = 2 ** 53;

/** 1 if d is on the side of triangle a, b, c that it faces, −1 if behind. All are on the grid. */
export function sideOf(points: Points, a: number, b: number, c: number, d: number): number {
  if (d === a || d === b || d === c) return 0;
  return sideWithin(points, a, b, c, d, 0) ?? signOf(heightOver(points, a, b, c, points.exact(d)));
}

/** Whether two grid triangles, each three corners from an index on, lie in one plane. */
export function areCoplanar(
  points: Points,
  corners: Uint32Array,
  first: number,
  second: number,
): boolean {
  for (let at = second; at < second + 3; at++) {
    if (sideOf(points, corners[first], corners[first + 1], corners[first + 2], corners[at]) !== 0)
      return false;
  }
  return true;
}

/** Where a grid segment passes through the plane of a grid triangle. */
export function addPiercing(
  points: Points,
  from: number,
  to: number,
  a: number,
  b: number,
  c: number,
): number {
  const { xyz } = points;
  for (let axis = 0; axis < 3; axis++) {
    const level = xyz[3 * a + axis];
    if (level !== xyz[3 * b + axis] || level !== xyz[3 * c + axis]) continue;
    // Most planes in CAD are square to an axis, and many edges are square to them.
    const { u, v } = VIEWS[axis];
    if (xyz[3 * from + u] === xyz[3 * to + u] && xyz[3 * from + v] === xyz[3 * to + v]) {
      return points.addOnGrid(
        axis === 0 ? level : xyz[3 * from],
        axis === 1 ? level : xyz[3 * from + 1],
        axis === 2 ? level : xyz[3 * from + 2],
      );
    }
    return points.addZeroOf(
      points.exact(from),
      BigInt(xyz[3 * from + axis] - level),
      points.exact(to),
      BigInt(xyz[3 * to + axis] - level),
    );
  }
  const start = points.exact(from);
  const end = points.exact(to);
  return points.addZeroOf(
    start,
    heightOver(points, a, b, c, start),
    end,
    heightOver(points, a, b, c, end),
  );
}

/** The side of a grid triangle that any point d is on. */
export function sideOfAny(points: Points, a: number, b: number, c: number, d: number): number {
  return (
    sideWithin(points, a, b, c, d, COORDINATE_ERROR) ??
    signOf(heightOver(points, a, b, c, points.exact(d)))
  );
}

function sideWithin(
  { xyz }: Points,
  a: number,
  b: number,
  c: number,
  d: number,
  uncertainty: number,
): number | undefined {
  const ux = xyz[3 * b] - xyz[3 * a];
  const uy = xyz[3 * b + 1] - xyz[3 * a + 1];
  const uz = xyz[3 * b + 2] - xyz[3 * a + 2];
  const vx = xyz[3 * c] - xyz[3 * a];
  const vy = xyz[3 * c + 1] - xyz[3 * a + 1];
  const vz = xyz[3 * c + 2] - xyz[3 * a + 2];
  const wx = xyz[3 * d] - xyz[3 * a];
  const wy = xyz[3 * d + 1] - xyz[3 * a + 1];
  const wz = xyz[3 * d + 2] - xyz[3 * a + 2];
  const volume = (uy * vz - uz * vy) * wx + (uz * vx - ux * vz) * wy + (ux * vy - uy * vx) * wz;
  const boundX = Math.abs(uy * vz) + Math.abs(uz * vy);
  const boundY = Math.abs(uz * vx) + Math.abs(ux * vz);
  const boundZ = Math.abs(ux * vy) + Math.abs(uy * vx);
  const size = boundX * Math.abs(wx) + boundY * Math.abs(wy) + boundZ * Math.abs(wz);
  const error = ROUNDING * size + uncertainty * (boundX + boundY + boundZ);
  if (Math.abs(volume) > error) return volume > 0 ? 1 : -1;
  if (uncertainty > 0) return undefined;
  if (size < EXACT_BELOW) return Math.sign(volume) + 0;
  // Flush faces are common, so their zero must be cheap. A volume known to be under 2³¹ is
  // just its low 32 bits, which wrapping products give exactly.
  const { imul } = Math;
  const low =
    (imul(imul(uy, vz) - imul(uz, vy), wx) +
      imul(imul(uz, vx) - imul(ux, vz), wy) +
      imul(imul(ux, vy) - imul(uy, vx), wz)) |
    0;
  return error < 2 ** 30 ? Math.sign(low) : undefined;
}

/** Six times the volume of the tetrahedron from a grid triangle to a point, times the point's w. */
function heightOver({ xyz }: Points, a: number, b: number, c: number, point: Homogeneous): bigint {
  const ux = BigInt(xyz[3 * b] - xyz[3 * a]);
  const uy = BigInt(xyz[3 * b + 1] - xyz[3 * a + 1]);
  const uz = BigInt(xyz[3 * b + 2] - xyz[3 * a + 2]);
  const vx = BigInt(xyz[3 * c] - xyz[3 * a]);
  const vy = BigInt(xyz[3 * c + 1] - xyz[3 * a + 1]);
  const vz = BigInt(xyz[3 * c + 2] - xyz[3 * a + 2]);
  const w = point[3];
  return (
    (uy * vz - uz * vy) * (point[0] - w * BigInt(xyz[3 * a])) +
    (uz * vx - ux * vz) * (point[1] - w * BigInt(xyz[3 * a + 1])) +
    (ux * vy - uy * vx) * (point[2] - w * BigInt(xyz[3 * a + 2]))
  );
}

/** A view along one axis, in which u turns anticlockwise into v. */
export interface View {
  readonly u: number;
  readonly v: number;
}

/** The views along +x, +y and +z, and then along −x, −y and −z. */
export const VIEWS: readonly View[] = [
  { u: 1, v: 2 },
  { u: 2, v: 0 },
  { u: 0, v: 1 },
  { u: 2, v: 1 },
  { u: 0, v: 2 },
  { u: 1, v: 0 },
];

/** 1 if a, b, c turn anticlockwise in a view, −1 if clockwise, 0 if they line up. */
export function turnOf(points: Points, view: View, a: number, b: number, c: number): number {
  if (a === b || b === c || c === a) return 0;
  const { xyz } = points;
  const bu = xyz[3 * b + view.u] - xyz[3 * a + view.u];
  const bv = xyz[3 * b + view.v] - xyz[3 * a + view.v];
  const cu = xyz[3 * c + view.u] - xyz[3 * a + view.u];
  const cv = xyz[3 * c + view.v] - xyz[3 * a + view.v];
  const area = bu * cv - bv * cu;
  const error = ROUNDING * (Math.abs(bu * cv) + Math.abs(bv * cu));
  const reach = Math.abs(bu) + Math.abs(bv) + Math.abs(cu) + Math.abs(cv) + 1;
  if (Math.abs(area) > error + 2 * COORDINATE_ERROR * reach) return area > 0 ? 1 : -1;
  const fractional = points.fractionalAxes(a) | points.fractionalAxes(b) | points.fractionalAxes(c);
  const wholeU = !(fractional & (1 << view.u));
  const wholeV = !(fractional & (1 << view.v));
  // The area is far below 2³¹ here, so its low 32 bits are all of it.
  if (wholeU && wholeV) return Math.sign((Math.imul(bu, cv) - Math.imul(bv, cu)) | 0);
  if ((wholeU && bu === 0 && cu === 0) || (wholeV && bv === 0 && cv === 0)) return 0;
  return signOf(areaOf(view, points.exact(a), points.exact(b), points.exact(c)));
}

/** Twice the area of a triangle in a view, times the w of each corner. */
function areaOf({ u, v }: View, a: Homogeneous, b: Homogeneous, c: Homogeneous): bigint {
  return (
    c[u] * (a[v] * b[3] - a[3] * b[v]) +
    c[v] * (a[3] * b[u] - a[u] * b[3]) +
    c[3] * (a[u] * b[v] - a[v] * b[u])
  );
}

/** Whether d is inside the circle through anticlockwise a, b, c, beyond doubt from rounding. */
export function isSurelyInCircle(
  { xyz }: Points,
  { u, v }: View,
  a: number,
  b: number,
  c: number,
  d: number,
): boolean {
  const au = xyz[3 * a + u] - xyz[3 * d + u];
  const av = xyz[3 * a + v] - xyz[3 * d + v];
  const bu = xyz[3 * b + u] - xyz[3 * d + u];
  const bv = xyz[3 * b + v] - xyz[3 * d + v];
  const cu = xyz[3 * c + u] - xyz[3 * d + u];
  const cv = xyz[3 * c + v] - xyz[3 * d + v];
  const liftA = au * au + av * av;
  const liftB = bu * bu + bv * bv;
  const liftC = cu * cu + cv * cv;
  const inside =
    liftA * (bu * cv - bv * cu) + liftB * (cu * av - cv * au) + liftC * (au * bv - av * bu);
  return inside > 1e-13 * (liftA * liftB + liftB * liftC + liftC * liftA);
}

/** The sign of a's coordinate less b's. */
export function compareAlong(points: Points, axis: number, a: number, b: number): number {
  const difference = points.xyz[3 * a + axis] - points.xyz[3 * b + axis];
  if (Math.abs(difference) > 2 * COORDINATE_ERROR) return Math.sign(difference);
  if (!((points.fractionalAxes(a) | points.fractionalAxes(b)) & (1 << axis))) return 0;
  const [first, second] = [points.exact(a), points.exact(b)];
  return signOf(first[axis] * second[3] - second[axis] * first[3]);
}

/** The view in which a grid triangle is anticlockwise and about its largest; none if it has no area. */
export function viewOf(points: Points, a: number, b: number, c: number): View | undefined {
  const { xyz } = points;
  let widest = 0;
  let maximum = -1;
  for (let axis = 0; axis < 3; axis++) {
    const { u, v } = VIEWS[axis];
    const area =
      (xyz[3 * b + u] - xyz[3 * a + u]) * (xyz[3 * c + v] - xyz[3 * a + v]) -
      (xyz[3 * b + v] - xyz[3 * a + v]) * (xyz[3 * c + u] - xyz[3 * a + u]);
    if (Math.abs(area) <= maximum) continue;
    maximum = Math.abs(area);
    widest = axis;
  }
  for (let step = 0; step < 3; step++) {
    const axis = (widest + step) % 3;
    const turn = turnOf(points, VIEWS[axis], a, b, c);
    if (turn !== 0) return VIEWS[turn > 0 ? axis : axis + 3];
  }
  return undefined;
}

/** Where a segment crosses the line through two other points, in a view. */
export function addCrossing(
  points: Points,
  view: View,
  segment: IndexedSegment,
  line: IndexedSegment,
): number {
  const start = points.exact(segment[0]);
  const end = points.exact(segment[1]);
  const lineStart = points.exact(line[0]);
  const lineEnd = points.exact(line[1]);
  return points.addZeroOf(
    start,
    areaOf(view, lineStart, lineEnd, start),
    end,
    areaOf(view, lineStart, lineEnd, end),
  );
}

export type IndexedSegment = readonly [from: number, to: number];

function signOf(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}
