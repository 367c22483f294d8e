import { length2 } from '../../kernel/geometry/scalar.js';
import { arcDeviationFor } from '../cutter/cutter.js';
import { WallTracks } from '../cutter/wall-tracks.js';
import type { PassCircle } from '../toolpath/pass.js';
import type { Passes } from '../toolpath/stage.js';

/** Knows which true circle a segment is a chord of: one that its pass names, or the track round a wall. */
export class TrueArcs {
  private readonly tracks?: WallTracks;
  private readonly band: number;

  constructor({ cutter, followsWalls }: Passes) {
    const { walls, profile } = cutter;
    this.tracks = followsWalls && walls?.length ? WallTracks.of(walls, profile.radius) : undefined;
    // The hundredth of a micron is for the rounding of regions.
    this.band = arcDeviationFor(cutter) + 2e-5;
  }

  /** The segment is the six numbers of `points` from `at` on. */
  under(
    points: ArrayLike<number>,
    at: number,
    named?: readonly PassCircle[],
  ): PassCircle | undefined {
    if (!named && !this.tracks) return undefined;
    const [x0, y0, x1, y1] = [points[at], points[at + 1], points[at + 3], points[at + 4]];
    if (x0 === x1 && y0 === y1) return undefined;
    const [x, y] = [(x0 + x1) / 2, (y0 + y1) / 2];
    const isOn = ({ centre, radius }: PassCircle, u: number, v: number): boolean =>
      Math.abs(length2(u - centre[0], v - centre[1]) - radius) <= this.band;
    const holds = (circle: PassCircle): boolean =>
      isOn(circle, x0, y0) && isOn(circle, x, y) && isOn(circle, x1, y1);
    const own = named?.find(holds);
    if (own) return own;
    // A ramp starts above its wall, so no wall is ruled out by its height.
    const track = this.tracks?.arcAt([x, y], -Infinity, this.band);
    return track && holds(track) ? track : undefined;
  }
}
