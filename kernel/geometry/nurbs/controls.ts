import { boundsOf } from '../box.js';
import { range } from '../scalar.js';
import { distance, type Point, times } from '../vector.js';

// Control points are homogeneous, four numbers each: x, y and z times the weight, and the weight.

/** Ends and seams that are this near are one, in millimetres. */
export const COINCIDENT = 1e-7;

export function controlsFrom(
  points: readonly Point[],
  weights: readonly number[] = [],
): Float64Array {
  const controls = new Float64Array(4 * points.length);
  points.forEach((point, index) => {
    const weight = weights[index] ?? 1;
    controls.set([...times(point, weight), weight], 4 * index);
  });
  return controls;
}

export function controlAt(controls: Float64Array, index: number): Point {
  const [at, weight] = [4 * index, controls[4 * index + 3]];
  return [controls[at] / weight, controls[at + 1] / weight, controls[at + 2] / weight];
}

export function controlPointsOf({ controls }: { controls: Float64Array }): Point[] {
  return range(controls.length / 4).map((index) => controlAt(controls, index));
}

export function weightsOf({ controls }: { controls: Float64Array }): number[] {
  return range(controls.length / 4).map((index) => controls[4 * index + 3]);
}

/** A curve or a surface with each control point moved. An affine map moves the whole shape alike. */
export function withControlsMoved<Spline extends { controls: Float64Array }>(
  spline: Spline,
  move: (point: Point, index: number) => Point,
): Spline {
  return {
    ...spline,
    controls: controlsFrom(controlPointsOf(spline).map(move), weightsOf(spline)),
  };
}

/** The diagonal of the box round the control points, which holds the whole shape. */
export function spreadOf(spline: { controls: Float64Array }): number {
  return distance(...boundsOf(controlPointsOf(spline).flat()));
}
