import { arcBetween, line, type Segment } from '../../../kernel/geometry/planar/curve.js';
import { meetingsOf } from '../../../kernel/geometry/planar/meetings.js';
import { clamp, shortNumber } from '../../../kernel/geometry/scalar.js';
import { distance2d, type Vec } from '../../../kernel/geometry/vector2.js';
import type { Cited } from './scanner.js';
import { MouldFault, type Span } from './source.js';
import type { Join, Sought, Statement, Touch } from './syntax.js';
import {
  type Circle,
  circlesTouching,
  contactOf,
  type Cycle,
  cycleOf,
  isPoint,
  isRay,
  likeliest,
  missOf,
  pointCycle,
  raysTouching,
  ROUNDING,
  wholeOf,
} from './tangency.js';

/** What is cited is not solved yet. Its statement is tried again when more is known. */
const WAITING = Symbol('waiting');

/** Finds the statement that a number cites. */
export type Finder = (cited: Cited) => Statement;

export const placeText = ([x, y]: Vec): string => `(${shortNumber(x)}, ${shortNumber(y)})`;

/** The point, line or circle that each statement stands for, as far as that is known. */
export class Figures {
  readonly cycles = new Map<Statement, Cycle>();
  /** These are the segments of the statements that give their own ends. */
  readonly segments = new Map<Statement, Segment>();

  /** Whether it is now solved. `before` and `after` are what its neighbours make it touch. */
  solve(statement: Statement, find: Finder, before: Cycle[] = [], after: Cycle[] = []): boolean {
    try {
      const cycle = this.cycleFor(statement, find, before, after);
      if (cycle) this.cycles.set(statement, cycle);
      return cycle !== undefined;
    } catch (error) {
      if (error === WAITING) return false;
      throw error;
    }
  }

  private cycleFor(
    statement: Statement,
    find: Finder,
    before: Cycle[],
    after: Cycle[],
  ): Cycle | undefined {
    const { figure } = statement;
    const touched = (touch: Touch): Cycle => this.touched(touch, find);
    switch (figure.kind) {
      case 'start':
      case 'end':
      case 'point':
        return touched({ kind: 'point', at: figure.at });
      case 'same':
        return this.cited(figure.as, find, 'a line or a circle', (one) => !isPoint(one));
      case 'meeting':
        return pointCycle(meetingOf(statement, figure.of.map(touched), figure.join));
      case 'between': {
        const [from, to] = figure.ends.map(
          (at) => (touched({ kind: 'point', at }) as Circle).centre,
        );
        this.segments.set(statement, segmentBetween(statement, from, to, figure.radius));
        return cycleOf(this.segments.get(statement) as Segment);
      }
      case 'line':
      case 'arc':
        return this.sought(statement, figure, find, [
          ...before,
          ...figure.touches.map(touched),
          ...after,
        ]);
      default:
        return undefined;
    }
  }

  private sought(span: Span, figure: Sought, find: Finder, touches: Cycle[]): Cycle | undefined {
    const { kind, centre: given, radius, direction } = figure;
    const centre =
      given && 'number' in given
        ? (this.cited(given, find, 'a point or a circle', (one) => !isRay(one)) as Circle).centre
        : given;
    const candidates: Cycle[] =
      kind === 'line' ? raysTouching(touches, direction) : circlesTouching(touches, centre, radius);
    // A whole figure is not held to its neighbours here: a joint that fails says by how much.
    if (kind === 'arc' && centre && radius !== undefined && figure.touches.length === 0)
      return { centre, radius };
    if (candidates.length === 0) return undefined;
    const best = likeliest(candidates, touches);
    if (best) return best;
    throw new MouldFault(span, causeOf(figure, touches));
  }

  touched({ kind, at }: Touch, find: Finder): Cycle {
    if (!('number' in at)) return pointCycle(at);
    return this.cited(at, find, `a ${kind}`, (one) =>
      kind === 'line' ? isRay(one) : !isRay(one) && isPoint(one) === (kind === 'point'),
    );
  }

  private cited(cited: Cited, find: Finder, wanted: string, fits: (one: Cycle) => boolean): Cycle {
    const cycle = this.cycles.get(find(cited));
    if (!cycle) throw WAITING;
    if (fits(cycle)) return cycle;
    throw new MouldFault(cited, `statement ${cited.number} is not ${wanted}. Cite one that is.`);
  }
}

function causeOf({ kind, radius }: Sought, touches: readonly Cycle[]): string {
  const circles = touches.filter((one): one is Circle => !isRay(one));
  if (kind === 'line' && touches.length === 2 && circles.length === 2) {
    const [a, b] = circles.toSorted((one, other) => Math.abs(one.radius) - Math.abs(other.radius));
    if (a.radius !== 0)
      return `the circles at ${placeText(a.centre)} and ${placeText(b.centre)} have no common tangent that runs their way. Check their sizes, and RR and LR.`;
    if (b.radius !== 0)
      return `${placeText(a.centre)} is inside the circle at ${placeText(b.centre)}, so no tangent passes through it. Move one of them.`;
  }
  const what = kind === 'line' ? 'line' : radius ? `arc of radius ${Math.abs(radius)}` : 'arc';
  return `no ${what} meets all that is asked of this one by itself and its neighbours. Check their figures, and which way each runs.`;
}

/** An arc takes the shorter way. */
function segmentBetween(span: Span, from: Vec, to: Vec, radius?: number): Segment {
  const half = distance2d(from, to) / 2;
  if (half < ROUNDING) throw new MouldFault(span, 'its two ends are one point. Move one.');
  if (radius === undefined) return line(from, to);
  if (half > Math.abs(radius) + ROUNDING)
    throw new MouldFault(
      span,
      `its ends are too far apart. Give a radius of at least ${shortNumber(half)}.`,
    );
  return arcBetween(from, to, 2 * Math.asin(clamp(half / radius, -1, 1)));
}

/** Where two figures cross; or, for a point and a circle, where a tangent from the point touches. */
export function crossingsOf(a: Cycle, b: Cycle): Vec[] {
  const circle = [a, b].find((one) => !isPoint(one)) as Cycle;
  if (isPoint(a) || isPoint(b))
    return raysTouching([a, b])
      .filter((ray) => missOf(ray, a) + missOf(ray, b) <= ROUNDING)
      .map((ray) => contactOf(ray, circle));
  const crossings = meetingsOf(wholeOf(a), wholeOf(b));
  return crossings.length === 0 && missOf(a, b) <= ROUNDING ? [contactOf(a, b)] : crossings;
}

/** S is the one with the greater y, or with the same y the greater x. F is the other. */
export function pickedBy(join: Join, places: readonly Vec[]): Vec {
  const sorted = places.toSorted((a, b) =>
    Math.abs(a[1] - b[1]) > 1e-7 ? b[1] - a[1] : b[0] - a[0],
  );
  return sorted[join === 'F' ? sorted.length - 1 : 0];
}

function meetingOf(span: Span, [a, b]: readonly Cycle[], join?: Join): Vec {
  const places = crossingsOf(a, b);
  if (places.length === 0) throw new MouldFault(span, 'these two never meet. Check their figures.');
  if (places.length === 1 || join === 'S' || join === 'F') return pickedBy(join ?? 'S', places);
  throw new MouldFault(
    span,
    `they meet at ${places.map(placeText).join(' and ')}. Add /S for the upper, or /F for the lower.`,
  );
}
