// A position in a run counts segments: 2.5 is half-way along the third.
import type { PathView } from '../../cam/simulate/path-view.js';
import { firstAtLeast } from '../../kernel/geometry/search.js';
import { lerp, pointAt, type Point } from '../../kernel/geometry/vector.js';

/** The segment being cut, or just finished. */
export function segmentAt(position: number): number {
  return Math.max(0, Math.ceil(position) - 1);
}

export function secondsAt({ times, count }: PathView, position: number): number {
  if (count === 0) return 0;
  const segment = segmentAt(position);
  return times[segment] + (position - segment) * (times[segment + 1] - times[segment]);
}

export function positionAt({ times, count }: PathView, seconds: number): number {
  if (seconds >= times[count]) return count;
  const end = firstAtLeast(times, seconds);
  return end === 0 ? 0 : end - (times[end] - seconds) / (times[end] - times[end - 1]);
}

export function tipAt({ points, count }: PathView, position: number): Point {
  const segment = segmentAt(position);
  return lerp(
    pointAt(points, segment),
    pointAt(points, Math.min(count, segment + 1)),
    position - segment,
  );
}

/** The segments that a line makes, the first time that it runs. A line that makes none has an empty stretch. */
export function segmentsOfLine({ lines }: PathView, line: number): [first: number, end: number] {
  let first = lines.indexOf(line);
  if (first < 0) {
    first = lines.findIndex((other) => other > line);
    return first < 0 ? [lines.length, lines.length] : [first, first];
  }
  let end = first;
  while (lines[end] === line) end++;
  return [first, end];
}
