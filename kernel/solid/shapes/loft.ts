import { InputError } from '../../errors/input-error.js';
import { phaseOf, placeIn, type Frame } from '../../geometry/frame.js';
import type { Loop } from '../../geometry/planar/arrangement.js';
import { flattened, lengthOf, pointOn, reversed, shareAt } from '../../geometry/planar/curve.js';
import { range } from '../../geometry/scalar.js';
import { firstAtLeast, minBy } from '../../geometry/search.js';
import {
  add,
  lerp,
  cross,
  distance,
  dot,
  subtract,
  times,
  unit,
  type Point,
} from '../../geometry/vector.js';
import { wrapped, TURN, type Vec } from '../../geometry/vector2.js';
import type { Solid } from '../solid.js';
import { Builder } from './builder.js';
import type { Profile } from './extrude.js';
import { withFittedFaces } from './sweep.js';

const SAMPLES = 24;
const MAX_STEPS = 64;

const cyclic = (share: number): number => wrapped(share * TURN) / TURN;

/** One loop of a section, with a parameter that goes round it from 0 to 1. */
class Section {
  /** The parameter at which it starts, to face the section before it. */
  shift = 0;
  private readonly starts: number[];

  /** With `byCurve`, each curve takes an equal share, so that corners meet corners. */
  constructor(
    readonly frame: Frame,
    readonly loop: Loop,
    byCurve: boolean,
  ) {
    const totals = new Map<string, number>();
    for (const { id, segment } of loop) totals.set(id, (totals.get(id) ?? 0) + lengthOf(segment));
    let sum = 0;
    const ends = loop.map(
      ({ id, segment }) => (sum += lengthOf(segment) / (byCurve ? (totals.get(id) as number) : 1)),
    );
    this.starts = [0, ...ends.map((end) => end / sum)];
  }

  /** The parameters of its corners, and of the vertices that its curves need. */
  breaks(chordTolerance: number): number[] {
    const { starts } = this;
    return this.loop.flatMap(({ segment }, at) =>
      flattened(segment, chordTolerance, phaseOf(this.frame))
        .slice(0, -1)
        .map((point, index) =>
          cyclic(
            starts[at] +
              (index && shareAt(segment, point)) * (starts[at + 1] - starts[at]) -
              this.shift,
          ),
        ),
    );
  }

  at(parameter: number): { id: string; flat: Vec; place: Point } {
    const { starts } = this;
    const own = cyclic(parameter + this.shift);
    const piece = Math.min(this.loop.length - 1, Math.max(0, firstAtLeast(starts, own) - 1));
    const flat = pointOn(
      this.loop[piece].segment,
      (own - starts[piece]) / (starts[piece + 1] - starts[piece]),
    );
    return { id: this.loop[piece].id, flat, place: placeIn(this.frame, flat) };
  }

  samples(): Point[] {
    return range(SAMPLES).map((at) => this.at(at / SAMPLES).place);
  }

  /** Starts where it twists least from `other`. */
  face(other: Section, chordTolerance: number, byCurve: boolean): void {
    const theirs = other.samples();
    const corners = this.starts.filter(
      (_, at) => at < this.loop.length && this.loop[at].id !== this.loop.at(at - 1)?.id,
    );
    const shifts =
      byCurve && corners.length > 1
        ? corners
        : [...this.breaks(chordTolerance), ...range(360).map((at) => at / 360)];
    const twist = (shift: number): number => {
      this.shift = shift;
      return this.samples().reduce((sum, place, at) => sum + distance(place, theirs[at]) ** 2, 0);
    };
    this.shift = minBy(shifts, twist) ?? 0;
  }
}

const centreOf = (points: readonly Point[]): Point => times(points.reduce(add), 1 / points.length);

/** Straight from each section to the next. Each is one area, and all have the same number of holes. */
export function lofted(profiles: readonly Profile[], chordTolerance: number): Solid {
  if (
    profiles.some(
      ({ patches }) => patches.length !== 1 || patches[0].length !== profiles[0].patches[0].length,
    )
  )
    throw new InputError(
      'each of its sketches must be one closed area, and all must have as many holes. Correct the odd one.',
    );
  const centres = profiles.map(({ frame, patches }) =>
    centreOf(new Section(frame, patches[0][0], false).samples()),
  );
  const isBackward = profiles.map(({ frame }, at) => {
    const onward = dot(
      subtract(centres[Math.min(at + 1, centres.length - 1)], centres[Math.max(at - 1, 0)]),
      frame.normal,
    );
    if (Math.abs(onward) < 1e-4)
      throw new InputError(
        'two of its sketches lie in one plane. Put them on planes that are apart.',
      );
    return onward < 0;
  });
  const builder = new Builder();
  const tubes = profiles[0].patches[0].map((_, hole) => {
    const loops = profiles.map(({ patches }, at) =>
      isBackward[at]
        ? patches[0][hole]
            .toReversed()
            .map((piece) => ({ ...piece, segment: reversed(piece.segment) }))
        : patches[0][hole],
    );
    return addTube(
      builder,
      loops.map((loop, at) => ({ loop, frame: profiles[at].frame })),
      chordTolerance,
    );
  });
  for (const [name, end, index] of [
    ['start', 0, 0],
    ['end', 1, profiles.length - 1],
  ] as const) {
    builder.startFace({ name, surface: { type: 'freeform' } });
    const flat = tubes.map((tube) =>
      tube[end].flat.map(([x, y]): Vec => [isBackward[index] ? -x : x, y]),
    );
    builder.cap(
      flat,
      tubes.map((tube) => tube[end].vertices),
      name === 'start',
    );
  }
  return withFittedFaces(builder);
}

/** Gives the tube's two ends. */
function addTube(
  builder: Builder,
  loops: readonly { loop: Loop; frame: Frame }[],
  chordTolerance: number,
): { flat: Vec[]; vertices: number[] }[] {
  const counts = loops.map(({ loop }) => new Set(loop.map(({ id }) => id)).size);
  const byCurve = counts.every((count) => count === counts[0]);
  const sections = loops.map(({ frame, loop }) => new Section(frame, loop, byCurve));
  sections.slice(1).forEach((section, at) => section.face(sections[at], chordTolerance, byCurve));
  const coarse = [...sections.flatMap((section) => section.breaks(chordTolerance)), 0, 1]
    .sort((a, b) => a - b)
    .filter((value, at, all) => at === 0 || value - all[at - 1] > 1e-7);
  const divisions = coarse
    .slice(1)
    .map((to, at) =>
      Math.max(
        ...sections
          .slice(1)
          .map((far, band) => divisionsFor(sections[band], far, coarse[at], to, chordTolerance)),
      ),
    );
  const parameters = divisions.flatMap((count, at) =>
    range(count).map((step) => coarse[at] + ((coarse[at + 1] - coarse[at]) * step) / count),
  );
  const steps = divisions.reduce((maximum, count) => Math.max(maximum, count));
  const ends = sections.map((section) => parameters.map((parameter) => section.at(parameter)));
  const first = ends[0].map(({ place }) => builder.vertex(...place));
  let near = first;
  sections.slice(1).forEach((section, band) => {
    for (let step = 1; step <= steps; step++) {
      const far = ends[band].map(({ place }, at) =>
        builder.vertex(...lerp(place, ends[band + 1][at].place, step / steps)),
      );
      for (const [at, parameter] of parameters.entries()) {
        const [next, middle] = [
          (at + 1) % parameters.length,
          (parameter + (parameters[at + 1] ?? 1)) / 2,
        ];
        builder.startFace({
          name: `side ${sections[band].at(middle).id} to ${section.at(middle).id}${band > 0 ? ` in ${band + 1}` : ''}`,
          surface: { type: 'freeform' },
        });
        builder.quad(near[at], near[next], far[next], far[at]);
      }
      near = far;
    }
  });
  return [[ends[0], first] as const, [ends[ends.length - 1], near] as const].map(
    ([points, vertices]) => ({ flat: points.map(({ flat }) => flat), vertices }),
  );
}

/** A twisted quadrilateral's diagonal misses its middle by a quarter of the twist; cut n by n, by n² less. */
function divisionsFor(
  near: Section,
  far: Section,
  from: number,
  to: number,
  chordTolerance: number,
): number {
  const [a, b, c, d] = [near.at(from), near.at(to), far.at(to), far.at(from)].map(
    ({ place }) => place,
  );
  const twist = Math.abs(
    dot(subtract(add(a, c), add(b, d)), unit(cross(subtract(c, a), subtract(d, b)))),
  );
  return Math.min(MAX_STEPS, Math.max(1, Math.ceil(Math.sqrt(twist / (4 * chordTolerance)))));
}
