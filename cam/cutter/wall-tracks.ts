import { HashGrid } from '../../kernel/geometry/hash-grid.js';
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

const MIN_PITCH = 2;

/** A wall with its four tracks: the parallels on its left and right, and the circles about its ends. */
interface Tracked extends Wall {
  readonly tracks: readonly Segment[];
}

/** The true lines and arcs along which the axis of a cutter runs while its side touches a wall. */
export class WallTracks {
  private readonly grid = new HashGrid();
  private readonly pitch: number;
  private readonly walls: readonly Tracked[];

  private constructor(
    walls: readonly Wall[],
    readonly radius: number,
  ) {
    this.pitch = Math.max(MIN_PITCH, 2 * radius);
    this.walls = walls.map(({ curve, top }) => {
      const ends = [0, 1].map((share) => circle(pointOn(curve, share), radius));
      return { curve, top, tracks: [besideOf(curve, radius), besideOf(curve, -radius), ...ends] };
    });
    walls.forEach(({ curve }, wall) => {
      // A place on a track is less than a pitch from one of these samples, so it is in a cell beside that one's.
      const samples = Math.ceil((2 * lengthOf(curve)) / this.pitch) || 1;
      for (let sample = 0; sample <= samples; sample++) {
        const [column, row] = this.cellOf(pointOn(curve, sample / samples));
        for (let x = column - 1; x <= column + 1; x++)
          for (let y = row - 1; y <= row + 1; y++)
            if (this.grid.itemsIn(x, y).at(-1) !== wall) this.grid.add(wall, x, y);
      }
    });
  }

  /** The same walls are asked for at every level, so their latest tracks are kept. */
  static of(walls: readonly Wall[], radius: number): WallTracks {
    if (latest.get(walls)?.radius !== radius) latest.set(walls, new WallTracks(walls, radius));
    return latest.get(walls) as WallTracks;
  }

  /** The track within `band` of a place, of the nearest wall that stands above z. */
  at(place: Vec, z: number, band: number): Segment | undefined {
    let [track, nearest]: [Segment | undefined, number] = [undefined, this.radius + band];
    for (const wall of this.grid.itemsIn(...this.cellOf(place))) {
      const { curve, top, tracks } = this.walls[wall];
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

  private cellOf([x, y]: Vec): [column: number, row: number] {
    return [Math.floor(x / this.pitch), Math.floor(y / this.pitch)];
  }
}

const latest = new WeakMap<readonly Wall[], WallTracks>();
