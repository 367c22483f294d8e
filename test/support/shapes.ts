import { merged } from '../../kernel/geometry/mesh/mesh.js';
import { weld } from '../../kernel/geometry/mesh/weld.js';
import { SIDES } from './step-files.js';

export function box(...corners) {
  const positions = Float64Array.from({ length: 24 }, (_, at) => {
    const axis = at % 3;
    return corners[3 * ((Math.floor(at / 3) >> axis) & 1) + axis];
  });
  const triangles = Uint32Array.from(SIDES.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]));
  return { positions, triangles };
}

export function meshOf(faces) {
  const corners = faces.flatMap((face) =>
    face.slice(2).flatMap((_, at) => [face[0], face[at + 1], face[at + 2]]),
  );
  return weld({
    positions: Float64Array.from(corners.flat()),
    triangles: Uint32Array.from(corners.keys()),
  });
}

/** A closed solid on Z0 whose top passes through height(x, y) at the given x and y. */
export function relief(xs, ys, height) {
  const top = (i, j) => [xs[i], ys[j], height(xs[i], ys[j])];
  const faces = [];
  for (let i = 1; i < xs.length; i++) {
    for (let j = 1; j < ys.length; j++)
      faces.push([top(i - 1, j - 1), top(i, j - 1), top(i, j), top(i - 1, j)]);
  }
  const rim = [
    ...xs.map((_, i) => top(i, 0)).slice(1),
    ...ys.map((_, j) => top(xs.length - 1, j)).slice(1),
    ...xs
      .map((_, i) => top(i, ys.length - 1))
      .reverse()
      .slice(1),
    ...ys
      .map((_, j) => top(0, j))
      .reverse()
      .slice(1),
  ];
  const centre = [(xs[0] + xs.at(-1)) / 2, (ys[0] + ys.at(-1)) / 2, 0];
  rim.forEach((b, at) => {
    const a = rim.at(at - 1);
    faces.push(
      [[a[0], a[1], 0], [b[0], b[1], 0], b, a],
      [centre, [b[0], b[1], 0], [a[0], a[1], 0]],
    );
  });
  return meshOf(faces);
}

export function steps(from, to, count) {
  return Array.from({ length: count + 1 }, (_, at) => from + ((to - from) * at) / count);
}

/** An outline of [radius, z] pairs, from the bottom up, turned about an upright axis. */
export function turned(outline, [x, y], sides = 96) {
  const at = ([radius, z], side) => {
    const angle = (2 * Math.PI * (side % sides)) / sides;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle), z];
  };
  const faces = outline.slice(1).flatMap((upper, ring) =>
    Array.from({ length: sides }, (_, side) => {
      const lower = outline[ring];
      const corners = [at(lower, side), at(lower, side + 1), at(upper, side + 1), at(upper, side)];
      return corners.filter(
        (_, corner) => !(corner === 1 && lower[0] === 0) && !(corner === 3 && upper[0] === 0),
      );
    }),
  );
  return meshOf(faces);
}

/** A half sphere of radius 10 on a 30 × 30 × 3 plate. */
export function dome() {
  const arc = steps(0, Math.PI / 2, 40).map((angle, at) => [
    at === 40 ? 0 : 10 * Math.cos(angle),
    3 + 10 * Math.sin(angle),
  ]);
  return merged([box(0, 0, 0, 30, 30, 3), turned([[0, 3], ...arc], [15, 15], 160)]);
}

/** A 40 × 30 × 12 block with a pocket from (8, 6) to (32, 24), whose floor is at Z4. */
export function pocketedBlock() {
  const ring = (x0, y0, x1, y1, z) => [
    [x0, y0, z],
    [x1, y0, z],
    [x1, y1, z],
    [x0, y1, z],
  ];
  const rings = [
    ring(0, 0, 40, 30, 0),
    ring(0, 0, 40, 30, 12),
    ring(8, 6, 32, 24, 12),
    ring(8, 6, 32, 24, 4),
  ];
  const bands = rings
    .slice(1)
    .flatMap((next, at) =>
      next.map((_, k) => [rings[at][k], rings[at][(k + 1) % 4], next[(k + 1) % 4], next[k]]),
    );
  return meshOf([rings[0].toReversed(), ...bands, rings[3]]);
}

/** Faces at 15°, 45° and 70° along X that also lean 8° along Y, so that none is level. */
export function slopedPart() {
  const heights = new Map([
    [0, 2],
    [16, 6.287],
    [22, 12.287],
    [24, 17.782],
    [30, 16],
  ]);
  return relief([...heights.keys()], [0, 24], (x, y) => heights.get(x) + 0.1405 * y);
}

/** A small seeded generator of numbers from 0 to 1 (mulberry32). */
export function seeded(seed) {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Loose triangles in a 20 mm cube. On a coarse grid they are often level, upright or touching. */
export function soup(random, count, grid = 1e-6) {
  const point = () => [0, 0, 0].map(() => Math.round((20 * random()) / grid) * grid);
  return meshOf(Array.from({ length: count }, () => [point(), point(), point()]));
}
