import { type Point, times } from '../math/box.js';
import type { Surface } from '../solid/surface.js';

/** Red, green and blue, from 0 to 255. */
export const TYPE_COLOURS: Readonly<Record<Surface['type'], Point>> = {
  plane: [112, 186, 190],
  cylinder: [140, 190, 84],
  cone: [232, 190, 74],
  sphere: [218, 104, 92],
  torus: [166, 120, 210],
  freeform: [176, 180, 186],
};

/** Its type's, lighter or darker by its number so that neighbours of one type differ. */
export function colourOfFace(type: Surface['type'], number: number): Point {
  return times(
    TYPE_COLOURS[type],
    type === 'freeform' ? 1 : 0.78 + 0.31 * ((number * 0.618034) % 1),
  );
}

/** Faces the pull, too steep, and faces away. */
export const DRAFT_COLOURS = ['#4aa868', '#f0c93f', '#c9504a'];
export const UNDERCUT_COLOUR = '#d81bc4';
