import { Color, Group, Vector3 } from 'three';
import type { Point } from '../../kernel/geometry/vector.js';
import { AXIS_COLOURS, boldLines } from './shapes.js';

/** Three axes from a point: the model's origin, or work zero. */
export function triad(at: Point, length: number, width = 2.5): Group {
  const group = new Group();
  AXIS_COLOURS.forEach((colour, axis) => {
    const tip = new Vector3().setComponent(axis, length);
    group.add(boldLines(Float32Array.of(0, 0, 0, ...tip), new Color(colour), width));
  });
  group.position.set(...at);
  return group;
}
