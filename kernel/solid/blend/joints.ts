import { InputError } from '../../errors/input-error.js';
import { minBy } from '../../geometry/search.js';
import { lerp, distance, dot, times, type Point } from '../../geometry/vector.js';
import type { Run } from './run.js';
import { Misfit, standOff } from './section.js';
import { nearestApproach, wallOf, type EdgeTrack, type Wall } from './track.js';

/** Edges that turn by less than this cosine, about a degree, run on into one another. */
export const TANGENT = 0.9998;

/** One end of a run: 0 for its start. */
export interface RunEnd {
  readonly run: Run;
  readonly end: number;
}

export function outwardOf(track: EdgeTrack, end: number): Point {
  return times(track.directionAt(track.placeAt(end * track.length)), end === 0 ? -1 : 1);
}

/** `isOpen` says that past the corner there is only air, for a convex edge, or only solid, for a concave one. */
export function runOut({ run, end }: RunEnd, vertex: number, isOpen: boolean): void {
  const { track, blend } = run;
  const { topology, edge, length } = track;
  const [limit, sense, outward] = [end * length, end === 0 ? -1 : 1, outwardOf(track, end)];
  const others = topology
    .facesAt(vertex)
    .filter((face) => face !== edge.left && face !== edge.right);
  const squareness = (wall: Wall): number =>
    Math.abs(dot(wall.outside(topology.place(vertex)).normal, outward));
  const stop = minBy(
    others
      .filter((face) => track.isFreeform || topology.solid.faces[face].surface.type !== 'freeform')
      .flatMap((face) => wallOf(topology, face) ?? []),
    (wall) => -squareness(wall),
  );
  const meetings = run.rails.map((rail) =>
    stop && squareness(stop) > 0.02 ? railMeets(run, rail, limit, stop) : undefined,
  );
  const isFlush = stop?.surface.type === 'plane' && others.length === 1;
  if (isOpen && !isFlush) {
    const furthest = Math.max(
      0,
      ...meetings.map((travelled) => sense * ((travelled ?? limit) - limit)),
    );
    run.ends[end] = run.squareEnd(
      limit + sense * (Math.min(furthest, 4 * blend.size) + standOff(blend)),
    );
  } else if (meetings.every((travelled) => travelled !== undefined)) {
    // A curved wall's chords must not leave a crack or a skin, and the blend may bury itself a little in it.
    const extra = isFlush || track.convexity > 0 ? 0 : -blend.chordTolerance;
    run.ends[end] = {
      ...run.endAt(meetings.map((travelled) => travelled + sense * extra)),
      surface: stop?.surface,
    };
  } else if (stop && squareness(stop) > 0.02) throw new Misfit(track);
}

/** Finds how far along the track a rail meets a wall, by Newton's method. */
function railMeets(run: Run, rail: number, from: number, wall: Wall): number | undefined {
  let travelled = from;
  for (let step = 0; step < 20 && Math.abs(travelled - from) < 50 * run.blend.size; step++) {
    const { distance: away, normal } = wall.outside(run.railAt(rail, travelled));
    if (Math.abs(away) < 1e-9) return travelled;
    travelled -= away / dot(normal, run.railSlope(rail, travelled));
  }
  return undefined;
}

/** The rail of `b` that goes on from each rail of `a`. */
function partnerOf(a: RunEnd, b: RunEnd): (rail: number) => number {
  return (rail) => (a.end === b.end ? a.run.mirrored(rail) : rail);
}

/** Where one edge runs on into the next, both take the first one's section. */
export function joinSmoothly(a: RunEnd, b: RunEnd): void {
  const partner = partnerOf(a, b);
  b.run.ends[b.end].points = b.run.rails.map((rail) => a.run.ends[a.end].points[partner(rail)]);
}

/** How far along their tracks two rails come nearest. */
export function railsMeet(a: RunEnd, railA: number, b: RunEnd, railB: number): [number, number] {
  const at: [number, number] = [a.end * a.run.track.length, b.end * b.run.track.length];
  for (let step = 0; step < 12; step++) {
    const more = nearestApproach(
      a.run.railAt(railA, at[0]),
      a.run.railSlope(railA, at[0]),
      b.run.railAt(railB, at[1]),
      b.run.railSlope(railB, at[1]),
    );
    if (!more || Math.hypot(...more) < 1e-9) break;
    [at[0], at[1]] = [at[0] + more[0], at[1] + more[1]];
  }
  return at;
}

/** Joins two blends along the curve where they cross, if their rails meet there to within `tolerance`. */
export function joinByMitre(a: RunEnd, b: RunEnd, tolerance: number): boolean {
  const partner = partnerOf(a, b);
  const pairs = a.run.rails.map((rail) => railsMeet(a, rail, b, partner(rail)));
  const [ours, theirs] = [
    a.run.endAt(pairs.map(([first]) => first)),
    b.run.endAt(b.run.rails.map((rail) => pairs[partner(rail)][1])),
  ];
  const across = (rail: number): Point => theirs.points[partner(rail)];
  if (
    ours.points.some(
      (point, rail) =>
        rail <= a.run.divisions.round && !(distance(point, across(rail)) <= tolerance),
    )
  )
    return false;
  ours.points = ours.points.map((point, rail) => lerp(point, across(rail), 0.5));
  [a.run.ends[a.end], b.run.ends[b.end]] = [ours, theirs];
  joinSmoothly(a, b);
  return true;
}

export function unevenCorner({ run }: RunEnd): InputError {
  return new InputError(
    `${run.track.text} ends at a corner that cannot be blended in one step. Blend the other edges there in a feature of their own first.`,
  );
}
