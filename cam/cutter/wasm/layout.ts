// How contact-tree.ts and contact-records.ts lay out memory.

// A node has four children, tallest first, with each field of all four in one vector.
export const MIN_X = 0;
export const MIN_Y = 16;
export const MAX_X = 32;
export const MAX_Y = 48;
export const TOP = 64;
export const BOTTOM = 80;
export const CHILDREN = 96;

// The low bits of a child's address say what lies there.
export const KIND_MASK: usize = 3;
export const NODE: usize = 0;
export const FACET: usize = 1;
export const EDGE: usize = 2;

// Every record starts with a point.
export const X = 0;
export const Y = 8;
export const Z = 16;

// An edge starts at its lower end. Its direction and length are as seen from above.
export const DIRECTION_X = 24;
export const DIRECTION_Y = 32;
export const LENGTH = 40;
export const SLOPE = 48;

// A facet is stored where the tip runs while the cutter rests on it. Its two barycentric weights
// are linear in x and y, and each adds its share of height.
export const WEIGHTS_PER_X = 24;
export const WEIGHTS_PER_Y = 40;
export const HEIGHTS = 56;

/** Facets overlap by this share of their size, so that rounding opens no crack between them. */
export const FACET_SLACK: f64 = 1e-9;

export function childOf(node: usize, lane: i32): usize {
  return load<u32>(node + 4 * lane, CHILDREN);
}

/** The barycentric weights of the point under which the axis stands. */
export function weightsAt(facet: usize, x: f64, y: f64): v128 {
  return weightsAlong(facet, x - load<f64>(facet, X), y - load<f64>(facet, Y));
}

export function weightsAlong(facet: usize, dx: f64, dy: f64): v128 {
  return f64x2.add(
    f64x2.mul(v128.load(facet, WEIGHTS_PER_X), f64x2.splat(dx)),
    f64x2.mul(v128.load(facet, WEIGHTS_PER_Y), f64x2.splat(dy)),
  );
}

export function sumOf(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function heightOf(facet: usize, weights: v128): f64 {
  return sumOf(f64x2.mul(weights, v128.load(facet, HEIGHTS)));
}

/** A single-precision value in every lane that is not above `value`. */
export function splatBelow(value: f64): v128 {
  const near = <f32>value;
  return f32x4.splat(near > value ? near - abs(near) * <f32>1.2e-7 : near);
}
