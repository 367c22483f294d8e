import { type Point, subtract } from './vector.js';

export type Box = readonly [min: Point, max: Point];

/** The bounds of points packed as x, y, z, x, y, z… */
export function boundsOf(positions: ArrayLike<number>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < positions.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[at + axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  }
  return [min, max];
}

export function sizeOf([min, max]: Box): Point {
  return subtract(max, min);
}
