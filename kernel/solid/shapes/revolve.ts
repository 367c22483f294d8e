import { InputError } from '../../errors/input-error.js';
import { directionIn, phaseOf, placeIn, type Frame } from '../../geometry/frame.js';
import type { Loop } from '../../geometry/planar/arrangement.js';
import { flattened, sharesOnGrid, type Line } from '../../geometry/planar/curve.js';
import type { Piece } from '../../geometry/planar/pieces.js';
import { sidesFor } from '../../geometry/planar/sides.js';
import { DEGREE, range } from '../../geometry/scalar.js';
import { along, cross, dot, times, type Point } from '../../geometry/vector.js';
import {
  heading,
  dot2d,
  leftOf,
  subtract2d,
  toward,
  TURN,
  type Vec,
} from '../../geometry/vector2.js';
import type { Solid } from '../solid.js';
import type { Surface } from '../surface.js';
import { Builder } from './builder.js';
import type { Profile } from './extrude.js';
import { sweptBy } from './primitives.js';

/** Nearer than this, in millimetres, is on the axis, or in line. */
const FLUSH = 1e-6;

/** The vertices of one point's circle, and how far round each is. */
interface Ring {
  readonly vertices: readonly number[];
  readonly shares: readonly number[];
}

/** The turn is anticlockwise about the line, seen from its far end. Less than a whole turn has faces `start` and `end`. */
export function turnedAbout(
  { frame, patches }: Profile,
  axis: Line,
  degrees: number,
  chordTolerance: number,
): Solid {
  const up = heading(axis.from, axis.to);
  const sides = patches
    .flat(2)
    .flatMap(({ segment }) =>
      flattened(segment, chordTolerance).map((point) =>
        dot2d(subtract2d(point, axis.from), leftOf(up)),
      ),
    );
  if (sides.some((side) => side > FLUSH) && sides.some((side) => side < -FLUSH))
    throw new InputError('its profile crosses its axis. Keep the profile to one side.');
  const out = toward([0, 0], leftOf(up), sides.some((side) => side > FLUSH) ? 1 : -1);
  const [normal, x] = [directionIn(frame, up), directionIn(frame, out)];
  const lathe = new Lathe(
    { origin: placeIn(frame, axis.from), normal, x, y: cross(normal, x) },
    degrees * DEGREE,
    chordTolerance,
    (point) => {
      const radius = dot2d(subtract2d(point, axis.from), out);
      return [radius < FLUSH ? 0 : radius, dot2d(subtract2d(point, axis.from), up)];
    },
  );
  for (const patch of patches) lathe.turn(patch);
  return lathe.builder.finish();
}

class Lathe {
  readonly builder = new Builder();
  private readonly isWhole: boolean;

  /** `frame` has the axis as its normal; `inHalfPlane` gives a point of the profile as radius and height. */
  constructor(
    private readonly frame: Frame,
    private readonly sweep: number,
    private readonly chordTolerance: number,
    private readonly inHalfPlane: (point: Vec) => Vec,
  ) {
    this.isWhole = Math.abs(sweep) > TURN - 1e-9;
  }

  turn(patch: readonly Loop[]): void {
    const { builder, frame } = this;
    const flat = patch.map((loop) =>
      loop.map(({ segment }) => flattened(segment, this.chordTolerance).slice(0, -1)),
    );
    const rings = flat.map((pieces) => pieces.flat().map((point) => this.ringOf(point)));
    patch.forEach((loop, at) => {
      let corner = 0;
      loop.forEach((piece, index) => {
        builder.startFace({
          name: `side ${piece.id}`,
          surface: this.placed(this.surfaceOf(piece)),
        });
        for (const last = corner + flat[at][index].length; corner < last; corner++)
          this.zip(rings[at][corner], rings[at][(corner + 1) % rings[at].length]);
      });
    });
    for (const [name, angle, end] of this.isWhole
      ? []
      : ([
          ['start', 0, 0],
          ['end', this.sweep, -1],
        ] as const)) {
      builder.startFace({
        name,
        surface: {
          type: 'plane',
          point: frame.origin,
          axis: directionIn(frame, [-Math.sin(angle), Math.cos(angle)]),
        },
      });
      builder.cap(
        flat.map((pieces) => pieces.flat()),
        rings.map((loop) => loop.map(({ vertices }) => vertices.at(end) as number)),
        end === 0,
      );
    }
    builder.closeShell();
  }

  /** Each circle has the vertices that it would have in any other feature. */
  private ringOf(point: Vec): Ring {
    const [radius, height] = this.inHalfPlane(point);
    const { frame, sweep, isWhole } = this;
    if (radius === 0)
      return { vertices: [this.builder.vertex(...placeIn(frame, [0, 0], height))], shares: [0] };
    const [sides, phase] = [sidesFor(radius, this.chordTolerance), phaseOf(frame)];
    const shares = isWhole
      ? range(sides + 1).map((side) => side / sides)
      : [
          0,
          ...sharesOnGrid({ kind: 'arc', centre: [0, 0], radius, start: 0, sweep }, sides, phase),
          1,
        ];
    const vertices = shares.slice(0, isWhole ? -1 : undefined).map((share) => {
      const angle = share * sweep + (isWhole ? phase : 0);
      return this.builder.vertex(
        ...placeIn(frame, [radius * Math.cos(angle), radius * Math.sin(angle)], height),
      );
    });
    return { vertices: isWhole ? [...vertices, vertices[0]] : vertices, shares };
  }

  /** Joins two rings, which need not have the same number of vertices. */
  private zip(a: Ring, b: Ring): void {
    const middle = ({ shares }: Ring, at: number): number =>
      at + 1 < shares.length ? shares[at] + shares[at + 1] : Infinity;
    for (let [i, j] = [0, 0]; Math.min(middle(a, i), middle(b, j)) < Infinity;) {
      if (middle(a, i) < middle(b, j))
        this.builder.triangle(a.vertices[i], b.vertices[j], a.vertices[++i]);
      else this.builder.triangle(a.vertices[i], b.vertices[j], b.vertices[++j]);
    }
  }

  private surfaceOf({ segment, isChord }: Piece): Surface {
    if (isChord) return { type: 'freeform' };
    if (segment.kind === 'line') {
      const [from, to] = [this.inHalfPlane(segment.from), this.inHalfPlane(segment.to)];
      const snapped = (at: number): number =>
        Math.abs(to[at] - from[at]) < FLUSH ? from[at] : to[at];
      return sweptBy(from, [snapped(0), snapped(1)]);
    }
    const [radius, height] = this.inHalfPlane(segment.centre);
    const point: Point = [0, 0, height];
    if (radius > 0)
      return { type: 'torus', point, axis: [0, 0, 1], radius, tubeRadius: segment.radius };
    // An arc whose centre is beyond the axis makes a spindle, which has no name here.
    const onAxis = flattened(segment, this.chordTolerance)
      .map(this.inHalfPlane)
      .every(([out, up]) => Math.abs(Math.hypot(out, up - height) - segment.radius) < 10 * FLUSH);
    return onAxis ? { type: 'sphere', point, radius: segment.radius } : { type: 'freeform' };
  }

  private placed(surface: Surface): Surface {
    if (surface.type === 'freeform') return surface;
    const { origin, normal } = this.frame;
    const point = along(origin, normal, surface.point[2]);
    return surface.type === 'sphere'
      ? { ...surface, point }
      : { ...surface, point, axis: times(normal, dot(surface.axis, [0, 0, 1])) };
  }
}
