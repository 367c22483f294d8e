import { expect, it } from 'vitest';
import { SIDES, turned } from '../../../cam/setup/placement.js';
import { boundsOf } from '../../../kernel/geometry/box.js';
import { signedVolume } from '../../../kernel/geometry/mesh/measure.js';
import { box } from '../../support/shapes.js';

it.each(SIDES)('brings %s to the top without mirroring the part', (side) => {
  const part = turned(box(-1, -2, -3, 4, 5, 6), side);
  const reach = { '-x': 1, '-y': 2, '-z': 3, '+x': 4, '+y': 5, '+z': 6 };
  expect(boundsOf(part.positions)[1][2]).toBe(reach[side]);
  expect(signedVolume(part)).toBeCloseTo(5 * 7 * 9, 9);
});
