import { expect, it } from 'vitest';
import { positionAt, secondsAt, segmentsOfLine, tipAt } from '../../../renderer/job/positions.js';

const path = {
  count: 3,
  points: Float32Array.of(0, 0, 0, 10, 0, 0, 10, 20, 0, 10, 20, 5),
  times: Float64Array.of(0, 1, 5, 6),
  lines: Uint32Array.of(2, 5, 5),
};

it('goes between time, position and place', () => {
  expect([0, 2, 9].map((seconds) => positionAt(path, seconds))).toEqual([0, 1.25, 3]);
  expect(secondsAt(path, 1.25)).toBe(2);
  expect(tipAt(path, 1.25)).toEqual([10, 5, 0]);
});

it('finds the moves of a line, or the place of one that makes none', () => {
  expect([5, 3, 9].map((line) => segmentsOfLine(path, line))).toEqual([
    [1, 3],
    [1, 1],
    [3, 3],
  ]);
});
