// A contour is traced round triangles. Where it follows a true wall, it is put on that wall's track.

import { type Arc, pointOn, type Segment, shareAt } from '../../kernel/geometry/planar/curve.js';
import { meetingsOf } from '../../kernel/geometry/planar/meetings.js';
import { cornersOf, type Polygon } from '../../kernel/geometry/planar/region.js';
import { range } from '../../kernel/geometry/scalar.js';
import { minBy } from '../../kernel/geometry/search.js';
import {
  angleOf,
  cross2d,
  distance2d,
  dot2d,
  lerp2d,
  polar,
  subtract2d,
  TURN,
  type Vec,
} from '../../kernel/geometry/vector2.js';
import { arcDeviationFor, type Cutter } from './cutter.js';
import { WallTracks } from './wall-tracks.js';

/** Neighbouring points of a contour that lie on one track, or on none. */
interface Run {
  readonly track?: Segment;
  readonly points: Vec[];
}

/** Lines are left with only their ends, and arcs with points that lie exactly on them. */
export function trueContour(cutter: Cutter, z: number, traced: Polygon): Polygon {
  const { walls, profile, deviation, stray = 0 } = cutter.index;
  if (!walls?.length) return traced;
  const tracks = WallTracks.of(walls, profile.radius);
  const band = Math.max(deviation, stray);
  const runs = runsOf(cornersOf(traced), (point) => tracks.at(point, z + profile.tip, band));
  const junctions = runs.map((run, at) => junctionOf(runs.at(at - 1) as Run, run, band));
  const paths = runs.map(({ track, points }, at) => {
    if (!track) return points;
    const from = junctions[at] ?? footOn(track, points[0]);
    const to =
      runs.length === 1
        ? from
        : (junctions[(at + 1) % runs.length] ?? footOn(track, points[points.length - 1]));
    return track.kind === 'line'
      ? [from, to]
      : arcThrough(track, [from, ...points, to], arcDeviationFor(cutter.index));
  });
  // The true path is only a deviation from the traced one, but another face may be in that room.
  const chosen = paths.map((path, at) =>
    path === runs[at].points || isClear(cutter, z, path) ? path : runs[at].points,
  );
  const points = chosen
    .flat()
    .filter((point, at, all) => distance2d(point, all.at(at - 1) as Vec) > 1e-9);
  const joinsAreClear = chosen.every((path, at) =>
    isClear(cutter, z, [chosen.at(at - 1)?.at(-1) as Vec, path[0]]),
  );
  return joinsAreClear && points.length > 2 ? points.flat() : traced;
}

function runsOf(points: readonly Vec[], trackAt: (point: Vec) => Segment | undefined): Run[] {
  const runs: Run[] = [];
  for (const point of points) {
    const [track, last] = [trackAt(point), runs.at(-1)];
    if (last && isSameTrack(last.track, track)) last.points.push(point);
    else runs.push({ track, points: [point] });
  }
  if (runs.length === 1 || !isSameTrack(runs[0].track, runs[runs.length - 1].track)) return runs;
  // The contour was started part of the way along a run.
  const { track, points: before } = runs.pop() as Run;
  return runs.with(0, { track, points: [...before, ...runs[0].points] });
}

/** CAD files divide a round wall into halves, and two walls share the circle about their corner. */
function isSameTrack(a?: Segment, b?: Segment): boolean {
  return a === b || (a?.kind === 'arc' && b?.kind === 'arc' && isSameCircle(a, b));
}

/** Circles that were found apart are one if they agree to a hundredth of a micron. */
export function isSameCircle(
  a: Pick<Arc, 'centre' | 'radius'>,
  b: Pick<Arc, 'centre' | 'radius'>,
): boolean {
  return distance2d(a.centre, b.centre) + Math.abs(a.radius - b.radius) < 1e-5;
}

/** Where two tracks meet, if that is where the contour goes from one to the other. */
function junctionOf(before: Run, after: Run, deviation: number): Vec | undefined {
  if (!before.track || !after.track || before === after) return undefined;
  const [from, to] = [before.points[before.points.length - 1], after.points[0]];
  const middle = lerp2d(from, to, 0.5);
  const meeting = minBy(meetingsOf(before.track, after.track), (point) =>
    distance2d(point, middle),
  );
  return meeting && distance2d(meeting, middle) <= distance2d(from, to) + 4 * deviation
    ? meeting
    : undefined;
}

function footOn(track: Segment, point: Vec): Vec {
  return pointOn(track, shareAt(track, point));
}

/** Even chords from the first point to the last, the way that those between go round. */
function arcThrough({ centre, radius }: Arc, points: readonly Vec[], deviation: number): Vec[] {
  const spokes = points.map((point) => subtract2d(point, centre));
  const sweep = spokes
    .slice(1)
    .reduce(
      (sum, spoke, at) => sum + Math.atan2(cross2d(spokes[at], spoke), dot2d(spokes[at], spoke)),
      0,
    );
  const widest = Math.min(TURN / 12, Math.sqrt((8 * deviation) / radius));
  const [start, steps] = [angleOf(spokes[0]), Math.ceil(Math.abs(sweep) / widest) || 1];
  const between = range(steps - 1).map((step) =>
    polar(centre, radius, start + (sweep * (step + 1)) / steps),
  );
  return [points[0], ...between, points[points.length - 1]];
}

function isClear(cutter: Cutter, z: number, path: readonly Vec[]): boolean {
  return path.slice(1).every((to, at) => cutter.lift(...path[at], z, ...to, z) === 0);
}
