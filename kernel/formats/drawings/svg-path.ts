import svgpath from 'svgpath';
import { arcBetween, bezier, line, mapped, type Curve } from '../../geometry/planar/curve.js';
import { DEGREE } from '../../geometry/scalar.js';
import {
  distance2d,
  dot2d,
  leftOf,
  polar,
  toward,
  TURN,
  type Vec,
} from '../../geometry/vector2.js';
import { damaged } from '../text/text.js';

/** The subpaths of path data, under an SVG transform list. */
export function subpathsOf(
  data: string,
  transform: string,
  chordTolerance: number,
  place: string,
): Curve[][] {
  const path = svgpath(data);
  const { err } = path as unknown as { err: string };
  if (err)
    throw damaged(`${place}: its path data cannot be read (${err.replace('SvgPath: ', '')})`);
  const subpaths: Curve[][] = [];
  let start: Vec = [0, 0];
  let at = start;
  path
    .abs()
    .unshort()
    .transform(transform)
    .abs()
    .iterate(([command, ...values]) => {
      // An arc's flag comes back from a mirror as text.
      const numbers = values.map(Number);
      if (!numbers.every(Number.isFinite))
        throw damaged(`${place}: a coordinate is not a finite number`);
      const pairs = numbers.flatMap((x, index): Vec[] =>
        index % 2 === 0 ? [[x, numbers[index + 1]]] : [],
      );
      const ends: Record<string, Vec> = {
        H: [numbers[0], at[1]],
        V: [at[0], numbers[0]],
        Z: start,
      };
      const to = ends[command.toUpperCase()] ?? (numbers.slice(-2) as unknown as Vec);
      if (command === 'M') start = to;
      if (command === 'M' || subpaths.length === 0) subpaths.push([]);
      const own = subpaths[subpaths.length - 1];
      if (command === 'C' || command === 'Q') own.push(bezier([at, ...pairs], chordTolerance));
      else if (command !== 'M' && distance2d(at, to) > 1e-9)
        own.push(command === 'A' ? ellipticalArc(at, to, numbers, chordTolerance) : line(at, to));
      if (command.toUpperCase() === 'Z') subpaths.push([]);
      at = to;
    });
  return subpaths;
}

/** Worked out where the ellipse is a unit circle. Radii that are too small to reach grow until they do. */
function ellipticalArc(
  from: Vec,
  to: Vec,
  [width, height, degrees, isLarge, isPositive]: readonly number[],
  chordTolerance: number,
): Curve {
  if (width === 0 || height === 0) return line(from, to);
  const major = polar([0, 0], 1, degrees * DEGREE);
  const [start, end] = [from, to].map((point): Vec => [
    dot2d(point, major) / width,
    dot2d(point, leftOf(major)) / height,
  ]);
  const half = distance2d(start, end) / 2;
  const small = 2 * Math.asin(half > 1 - 1e-10 ? 1 : half);
  const arc = arcBetween(start, end, (isPositive ? 1 : -1) * (isLarge ? TURN - small : small));
  return mapped(
    arc,
    ([x, y]) => toward(toward([0, 0], major, x * width), leftOf(major), y * height),
    chordTolerance,
  );
}
