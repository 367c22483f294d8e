import { signedVolume } from '../geometry/mesh/measure.js';
import { shortNumber } from '../geometry/scalar.js';
import { minBy } from '../geometry/search.js';
import { lerp, type Point } from '../geometry/vector.js';
import { boundsOfSolid, type Solid } from '../solid/solid.js';
import type { Mould } from './halves.js';

export const PULLS = {
  '+z': [0, 0, 1],
  '-z': [0, 0, -1],
  '+x': [1, 0, 0],
  '-x': [-1, 0, 0],
  '+y': [0, 1, 0],
  '-y': [0, -1, 0],
} as const satisfies Record<string, Point>;

export function undercutNote({ undercuts, undercutArea }: Mould): string {
  const largest = minBy(undercuts, (one) => -signedVolume(one)) as Solid;
  const place = lerp(...boundsOfSolid(largest), 0.5).map((value) => shortNumber(value, 1));
  return `the cavity cannot be drawn off: ${shortNumber(undercutArea, 1)} mm² is undercut, most of all about (${place.join(', ')}). Pull another way, or change the part.`;
}
