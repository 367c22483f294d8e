import { arcControls } from '../../geometry/nurbs/arcs.js';
import { controlsFrom } from '../../geometry/nurbs/controls.js';
import { basisThrough, chordLengths, solvedFor } from '../../geometry/nurbs/interpolate.js';
import { evenBasis, evenly, type Interval } from '../../geometry/nurbs/knots.js';
import type { NurbsSurface } from '../../geometry/nurbs/surface.js';
import { clamp, DEGREE, range } from '../../geometry/scalar.js';
import { distanceToSegment } from '../../geometry/segment.js';
import { along, cross, distance, dot, type Point, subtract, times } from '../../geometry/vector.js';
import type { Builder } from '../shapes/builder.js';
import type { Face } from '../solid.js';
import type { Surface } from '../surface.js';
import { type Blend, type Contact, contactAt, type Divisions, sectionOf } from './section.js';
import type { EdgeTrack } from './track.js';

const FREEFORM: Surface = { type: 'freeform' };

/** A face of the tool that should lie wholly off the result. */
export const SKIRT: Face = { name: 'margin', surface: FREEFORM };

/** One end of a run: how far along the track each rail stops, and where that is. */
export interface End {
  travelled: number[];
  points: Point[];
  /** The face that the end lies in, if it is flush with one. */
  surface?: Surface;
}

/** The blend along one edge, as a tube whose ends its neighbours may share. */
export class Run {
  readonly ends: [End, End];
  private readonly sections = new Map<number, Point[]>();

  constructor(
    readonly track: EdgeTrack,
    readonly blend: Blend,
    readonly divisions: Divisions,
  ) {
    this.ends = [this.squareEnd(0), this.squareEnd(track.length)];
  }

  get apex(): number {
    return this.divisions.round + 1 + this.divisions.skirt;
  }

  get rails(): number[] {
    return range(this.apex + 1 + this.divisions.skirt);
  }

  /** The rail that matches this one in a run that goes the other way. */
  mirrored(rail: number): number {
    const { round } = this.divisions;
    return rail <= round ? round - rail : 2 * this.apex - rail;
  }

  contactAt(travelled: number): Contact {
    return contactAt(this.track, travelled, this.blend);
  }

  railAt(rail: number, travelled: number): Point {
    if (!this.sections.has(travelled))
      this.sections.set(
        travelled,
        sectionOf(this.track, this.contactAt(travelled), this.blend, this.divisions),
      );
    return (this.sections.get(travelled) as Point[])[rail];
  }

  /** How a rail moves for each millimetre along the track. */
  railSlope(rail: number, travelled: number): Point {
    const step = this.track.isStraight ? 1 : 1e-3;
    return times(
      subtract(this.railAt(rail, travelled + step), this.railAt(rail, travelled)),
      1 / step,
    );
  }

  squareEnd(travelled: number): End {
    return this.endAt(this.rails.map(() => travelled));
  }

  endAt(travelled: number[]): End {
    return { travelled, points: travelled.map((value, rail) => this.railAt(rail, value)) };
  }

  addTo(builder: Builder, name: string): void {
    const { rails, apex, ends } = this;
    const vertices = ends.map(({ points }) => points.map((point) => builder.vertex(...point)));
    const between = this.stops().map((stop) =>
      rails.map((rail) => {
        if (stop <= ends[0].travelled[rail] + 1e-4) return vertices[0][rail];
        return stop >= ends[1].travelled[rail] - 1e-4
          ? vertices[1][rail]
          : builder.vertex(...this.railAt(rail, stop));
      }),
    );
    const rows = [vertices[0], ...between, vertices[1]];
    const face = { name, surface: this.surface() };
    for (const rail of rails) {
      const next = (rail + 1) % rails.length;
      builder.startFace(rail < this.divisions.round ? face : SKIRT);
      rows
        .slice(1)
        .forEach((far, row) =>
          builder.quad(rows[row][rail], rows[row][next], far[next], far[rail]),
        );
    }
    ends.forEach(({ surface }, end) => {
      builder.startFace(surface ? { name: `${name} end ${end + 1}`, surface } : SKIRT);
      capSection(builder, vertices[end], apex, end === 0);
    });
    builder.closeShell();
  }

  /** The edge's own vertices, so that the blend's facets line up with its faces'; and more at the same spacing beyond them. */
  private stops(): number[] {
    const { stops, length, isStraight } = this.track;
    if (isStraight) return [];
    const pace = length / (stops.length - 1);
    const [before, after] = [
      -Math.min(...this.ends[0].travelled),
      Math.max(...this.ends[1].travelled) - length,
    ].map((over) => range(Math.max(0, Math.floor(over / pace))));
    return [
      ...before.map((at) => -(at + 1) * pace).reverse(),
      ...(this.track.isFreeform ? this.refined(stops) : stops),
      ...after.map((at) => length + (at + 1) * pace),
    ];
  }

  /** Adds stops wherever a chord of either foot's rail would deviate by much. */
  private refined(stops: readonly number[], depth = 0): readonly number[] {
    const deviates = (from: number, to: number): boolean =>
      [0, this.divisions.round].some(
        (rail) =>
          distanceToSegment(
            this.railAt(rail, (from + to) / 2),
            this.railAt(rail, from),
            this.railAt(rail, to),
          ) >
          this.blend.chordTolerance / 3,
      );
    const finer = stops.flatMap((to, at) =>
      at > 0 && deviates(stops[at - 1], to) ? [(stops[at - 1] + to) / 2, to] : [to],
    );
    return finer.length === stops.length || depth === 4 ? finer : this.refined(finer, depth + 1);
  }

  /** The blend's surface goes through sections from end to end: exact arcs for a fillet, and lines for a chamfer. */
  private spline(): NurbsSurface {
    const { track, ends } = this;
    const reach: Interval = [
      Math.min(0, ...ends[0].travelled),
      Math.max(track.length, ...ends[1].travelled),
    ];
    const contacts = evenly(reach, clamp(track.stops.length, 12, 120)).map((stop) =>
      this.contactAt(stop),
    );
    const sections = contacts.map(({ feet, centre }) =>
      centre ? arcControls(centre, ...feet) : controlsFrom(feet),
    );
    const stops = chordLengths(contacts.map(({ place }) => place));
    const basis = basisThrough(stops);
    return {
      bases: [basis, evenBasis(sections[0].length / 4)],
      controls: solvedFor(
        basis,
        stops,
        Float64Array.from(sections.flatMap((section) => [...section])),
      ),
    };
  }

  private surface(): Surface {
    const { track, blend } = this;
    const { place, feet, centre } = this.contactAt(track.length / 2);
    const forward = track.directionAt(place);
    const across = subtract(feet[1], feet[0]);
    if (track.isStraight && track.walls.every(({ surface }) => surface.type !== 'cone')) {
      if (centre) return { type: 'cylinder', point: centre, axis: forward, radius: blend.size };
      return {
        type: 'plane',
        point: feet[0],
        axis: times(cross(forward, across), 1 / Math.hypot(...across)),
      };
    }
    if (!track.circle) return { type: 'freeform', spline: this.spline() };
    const { centre: middle, axis } = track.circle;
    const hub = (point: Point): Point => along(middle, axis, dot(subtract(point, middle), axis));
    if (centre) {
      const radius = distance(centre, hub(centre));
      return radius < 1e-6
        ? { type: 'sphere', point: centre, radius: blend.size }
        : { type: 'torus', point: hub(centre), axis, radius, tubeRadius: blend.size };
    }
    const [first, second] = feet.map((foot) => distance(foot, hub(foot)));
    const rise = dot(across, axis);
    if (Math.abs(rise) < 1e-7) return { type: 'plane', point: feet[0], axis };
    if (Math.abs(second - first) < 1e-7)
      return { type: 'cylinder', point: middle, axis, radius: first };
    const spread = (second - first) / rise;
    return {
      type: 'cone',
      point: along(hub(feet[0]), axis, -first / spread),
      axis: times(axis, Math.sign(spread)),
      halfAngle: Math.atan(Math.abs(spread)) / DEGREE,
    };
  }
}

/** A fan from the apex, which is the same from either side: so two ends that share a section cancel exactly. */
export function capSection(
  builder: Builder,
  vertices: readonly number[],
  apex: number,
  flipped: boolean,
): void {
  vertices.forEach((vertex, rail) => {
    const next = vertices[(rail + 1) % vertices.length];
    builder.triangle(vertices[apex], flipped ? next : vertex, flipped ? vertex : next);
  });
}
