import { addTo } from '../../kernel/geometry/lists.js';
import {
  type Arc,
  besideOf,
  circle,
  directionOn,
  isCircle,
  lengthOf,
  pointOn,
  type Segment,
  shareAt,
} from '../../kernel/geometry/planar/curve.js';
import { clamp } from '../../kernel/geometry/scalar.js';
import { cross2d, distance2d, subtract2d, type Vec } from '../../kernel/geometry/vector2.js';
import type { Wall } from '../setup/walls.js';

const STRIDE = 2 ** 21;
const MIN_CELL = 2;

/** A wall with its four tracks: the parallels on its left and right, and the circles about its ends. */
interface Tracked extends Wall {
  readonly tracks: readonly Segment[];
}

/** The true lines and arcs along which the axis of a cutter runs while its side touches a wall. */
export class WallTracks {
  private readonly cells = new Map<number, Tracked[]>();
  private readonly cell: number;

  private constructor(
    walls: readonly Wall[],
    readonly radius: number,
  ) {
    const cell = (this.cell = Math.max(MIN_CELL, 2 * radius));
    for (const { curve, top } of walls) {
      const ends = [0, 1].map((share) => circle(pointOn(curve, share), radius));
      const wall = {
        curve,
        top,
        tracks: [besideOf(curve, radius), besideOf(curve, -radius), ...ends],
      };
      // A place on a track is under a cell from one of these samples, so it is in a cell beside that one's.
      const samples = Math.ceil((2 * lengthOf(curve)) / cell) || 1;
      const keys = new Set<number>();
      for (let sample = 0; sample <= samples; sample++) {
        const key = this.keyOf(pointOn(curve, sample / samples));
        for (const column of [-STRIDE, 0, STRIDE])
          for (const row of [-1, 0, 1]) keys.add(key + column + row);
      }
      for (const key of keys) addTo(this.cells, key, wall);
    }
  }

  /** The same walls are asked for at every level, so their latest tracks are kept. */
  static of(walls: readonly Wall[], radius: number): WallTracks {
    if (latest.get(walls)?.radius !== radius) latest.set(walls, new WallTracks(walls, radius));
    return latest.get(walls) as WallTracks;
  }

  /** The track within `band` of a place, of the nearest wall that stands above z. */
  at(place: Vec, z: number, band: number): Segment | undefined {
    let [track, nearest]: [Segment | undefined, number] = [undefined, this.radius + band];
    for (const { curve, top, tracks } of this.cells.get(this.keyOf(place)) ?? []) {
      if (top <= z) continue;
      const share = clamp(shareAt(curve, place), 0, 1);
      const foot = pointOn(curve, share);
      const away = distance2d(foot, place);
      if (away >= nearest || away < this.radius - band) continue;
      nearest = away;
      if (!isCircle(curve) && (share === 0 || share === 1)) track = tracks[2 + share];
      else
        track =
          tracks[
            cross2d(directionOn(curve as Segment, share), subtract2d(place, foot)) > 0 ? 0 : 1
          ];
    }
    return track?.kind === 'arc' && track.radius <= band ? undefined : track;
  }

  arcAt(place: Vec, z: number, band: number): Arc | undefined {
    const track = this.at(place, z, band);
    return track?.kind === 'arc' ? track : undefined;
  }

  private keyOf([x, y]: Vec): number {
    return Math.floor(x / this.cell) * STRIDE + Math.floor(y / this.cell);
  }
}

const latest = new WeakMap<readonly Wall[], WallTracks>();
