import { clamp } from '../geometry/scalar.js';
import { type Point, times } from '../geometry/vector.js';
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

/** The colours run from low to high. Blue and orange can be told apart by nearly everyone. */
export const RAMP = ['#2456b8', '#7fb2ea', '#e8e8e2', '#f2b155', '#c23b22'];

export function bytesOfColour(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

/** Red, green and blue, at a share of the way up the ramp. */
export function rampAt(share: number): number[] {
  const at = (RAMP.length - 1) * clamp(share, 0, 1);
  const [low, high] = [Math.floor(at), Math.ceil(at)].map((stop) => bytesOfColour(RAMP[stop]));
  return low.map((part, channel) => Math.round(part + (at % 1) * (high[channel] - part)));
}
