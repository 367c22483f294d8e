import { boundsOf } from '../../geometry/box.js';
import { addTo } from '../../geometry/lists.js';
import { clamp, range } from '../../geometry/scalar.js';
import { distanceToSegment } from '../../geometry/segment.js';
import { distance, type Point } from '../../geometry/vector.js';
import { comesWithin } from '../topology/nearness.js';
import type { Run } from './run.js';
import { Misfit } from './section.js';

const MAX_SAMPLES = 48;

/** What a blend takes of one of its faces. */
interface Strip {
  readonly run: Run;
  readonly feet: readonly Point[];
  readonly width: number;
}

/** A blend fits if its ends do not pass one another, and it stays on its faces, clear of the other blends there. */
export function checkFit(runs: readonly Run[]): void {
  const byFace = new Map<number, Strip[]>();
  for (const run of runs) {
    const { track, blend, ends } = run;
    const { topology } = track;
    track.walls.forEach(({ face, surface }, side) => {
      const [from, to] = ends.map(({ travelled }) => travelled[side * run.divisions.round]);
      if (!(from <= to + 1e-6)) throw new Misfit(track);
      // An end that overshoots is off the face on purpose.
      const [first, last] = [from, to].map((value, end) =>
        ends[end].surface ? value : clamp(value, 0, track.length),
      );
      const count = clamp(Math.ceil((2 * (last - first)) / blend.size), 4, MAX_SAMPLES);
      const contacts = range(count).map((at) =>
        run.contactAt(first + ((last - first) * (at + 0.5)) / count),
      );
      const tolerance =
        surface.type === 'plane' && track.isStraight ? 1e-5 : 2.5 * blend.chordTolerance;
      if (
        !contacts.every(({ feet }) =>
          comesWithin(topology.solid, topology.trianglesOf(face), feet[side], tolerance),
        )
      )
        throw new Misfit(track);
      addTo(byFace, face, {
        run,
        feet: contacts.map(({ feet }) => feet[side]),
        width: Math.min(...contacts.map(({ place, feet }) => distance(place, feet[side]))),
      });
    });
  }
  for (const strips of byFace.values()) {
    for (const strip of strips) {
      const [low, high] = boundsOf(strip.run.track.points.flat());
      const isNear = (foot: Point): boolean =>
        foot.every(
          (value, axis) => value > low[axis] - strip.width && value < high[axis] + strip.width,
        );
      const intruder = strips.find(
        (other) =>
          !areNeighbours(other.run, strip.run) &&
          other.feet.some((foot) => isNear(foot) && liesIn(foot, strip)),
      );
      if (intruder) throw new Misfit(intruder.run.track);
    }
  }
}

function areNeighbours(a: Run, b: Run): boolean {
  const [ours, theirs] = [a, b].map(({ track: { edge } }) => [
    edge.vertices[0],
    edge.vertices.at(-1),
  ]);
  return ours.some((vertex) => theirs.includes(vertex));
}

function liesIn(foot: Point, { run: { track, blend }, width }: Strip): boolean {
  const { points } = track;
  const reach = width - (track.isStraight ? 1e-5 : 2 * blend.chordTolerance);
  return points.slice(1).some((to, at) => distanceToSegment(foot, points[at], to) < reach);
}
