import {
  arcBetween,
  endsOf,
  lengthOf,
  line,
  partOf,
  pointOn,
  type Segment,
  shareAt,
} from '../../../kernel/geometry/planar/curve.js';
import { range, shortNumber } from '../../../kernel/geometry/scalar.js';
import { minBy } from '../../../kernel/geometry/search.js';
import { distance2d, lerp2d, type Vec } from '../../../kernel/geometry/vector2.js';
import { crossingsOf, type Figures, type Finder, pickedBy, placeText } from './figures.js';
import { MouldFault, type Span } from './source.js';
import type { Join, Statement } from './syntax.js';
import {
  type Circle,
  circlesTouching,
  contactOf,
  type Cycle,
  cycleOf,
  isRay,
  likeliest,
  missOf,
  pointCycle,
  ROUNDING,
  travelOn,
  wholeOf,
} from './tangency.js';

/** One line or arc of a curve, and the statement that it came from. */
export interface Piece {
  readonly statement: Statement;
  readonly segment: Segment;
}

/** A statement in the run of a curve. A copied piece is a link too, and comes with its segment. */
export interface Link {
  readonly statement: Statement;
  readonly copied?: Segment;
}

/** Solves the lines and arcs of one curve from one another, and finds where each gives way to the next. */
export class Chain {
  /** Joints that are known before their links are: the first is the start, and the last the end. */
  private readonly pinned: (Vec | undefined)[] = [];

  constructor(
    private readonly links: readonly Link[],
    private readonly ends: readonly (Statement | undefined)[],
    private readonly figures: Figures,
    private readonly find: Finder,
  ) {}

  /** Whether anything more was solved. */
  advance(): boolean {
    const order = range(this.links.length);
    const solved = [...order, ...order.toReversed()].filter((at) => {
      if (this.cycleAt(at)) return false;
      const [before, after] = [this.sideOf(at, at - 1), this.sideOf(at + 1, at + 1).reverse()];
      return this.figures.solve(this.links[at].statement, this.find, before, after);
    });
    return solved.length > 0;
  }

  /** As a last resort, a point that a link passes through is taken as its end. Says whether there was one. */
  pinNext(): boolean {
    return this.links.some(({ statement: { figure } }, at) => {
      const last = 'touches' in figure ? figure.touches.at(-1) : undefined;
      const isNeeded = at + 1 === this.links.length || !this.cycleAt(at + 1);
      if (!isNeeded || !this.cycleAt(at) || last?.kind !== 'point' || this.jointAt(at + 1))
        return false;
      this.pinned[at + 1] = (this.figures.touched(last, this.find) as Circle).centre;
      return true;
    });
  }

  pieces(block: Span): Piece[] {
    const { links } = this;
    const free = links.find((_, at) => !this.cycleAt(at));
    if (free) throw unsolved(free.statement);
    const first = this.cycleAt(0) as Cycle;
    const isLoneCircle = links.length === 1 && !isRay(first) && !this.segmentAt(0);
    let from = this.jointAt(0) ?? (isLoneCircle ? pointOn(wholeOf(first), 0) : undefined);
    if (!from) throw new MouldFault(block, 'the curve has no start. Add SPT/(x, y).');
    const last = isLoneCircle && !this.ends[1] ? from : this.jointAt(links.length);
    if (!last) throw new MouldFault(block, 'the curve has no end. Add EPT/(x, y).');
    return links.flatMap(({ statement }, at): Piece[] => {
      const start = from as Vec;
      const end = (from = at + 1 < links.length ? this.meetingAt(at + 1, start) : last);
      const cycle = this.cycleAt(at) as Cycle;
      const own = this.segmentAt(at);
      [start, end].forEach((point, side) => {
        const miss = own ? distance2d(endsOf(own)[side], point) : missOf(cycle, pointCycle(point));
        if (miss <= ROUNDING) return;
        throw new MouldFault(
          statement,
          `it should ${side ? 'end' : 'start'} at ${placeText(point)}, and misses that by ${shortNumber(miss)} mm. Check the figures on both sides.`,
        );
      });
      const way = travelOn(cycle, start, end);
      if (isLoneCircle && way === 0) return halvesOf(cycle as Circle, start, statement);
      if (way < -ROUNDING)
        throw new MouldFault(
          statement,
          `it would run backwards, from ${placeText(start)} to ${placeText(end)}. Check PA and NA, RR and LR, and the sizes beside it.`,
        );
      if (way < ROUNDING) return ((from = start), []);
      const segment = isRay(cycle) ? line(start, end) : arcBetween(start, end, way / cycle.radius);
      return [{ statement, segment }];
    });
  }

  private segmentAt(at: number): Segment | undefined {
    const link: Link | undefined = this.links[at];
    return link?.copied ?? this.figures.segments.get(link?.statement);
  }

  private cycleAt(at: number): Cycle | undefined {
    const link: Link | undefined = this.links[at];
    return link?.copied ? cycleOf(link.copied) : this.figures.cycles.get(link?.statement);
  }

  private joinAt(joint: number): Join | undefined {
    const figure = joint > 0 ? this.links.at(joint)?.statement.figure : undefined;
    return figure && 'join' in figure ? figure.join : undefined;
  }

  /** Joint n is the start of link n, if it is given outright. */
  private jointAt(joint: number): Vec | undefined {
    const end = joint === 0 ? this.ends[0] : joint === this.links.length ? this.ends[1] : undefined;
    if (end) return (this.figures.cycles.get(end) as Circle | undefined)?.centre;
    const [before, after] = [this.segmentAt(joint - 1), this.segmentAt(joint)];
    return this.pinned[joint] ?? (before ? pointOn(before, 1) : after && pointOn(after, 0));
  }

  /** What a link must touch at a joint: the neighbour, if they are tangent, and then the joint itself. */
  private sideOf(joint: number, neighbour: number): Cycle[] {
    const point = this.jointAt(joint);
    const tangent = this.joinAt(joint) === 'C' ? this.cycleAt(neighbour) : undefined;
    return [tangent ?? [], point ? pointCycle(point) : []].flat();
  }

  private meetingAt(joint: number, start: Vec): Vec {
    const [a, b] = [this.cycleAt(joint - 1), this.cycleAt(joint)] as Cycle[];
    const [{ statement }, join] = [this.links[joint], this.joinAt(joint)];
    if (join === 'C' && missOf(a, b) > ROUNDING)
      throw new MouldFault(
        statement,
        `it misses being tangent to what comes before by ${shortNumber(missOf(a, b))} mm. Check RR and LR, or write /S or /F for a corner.`,
      );
    const given = this.jointAt(joint);
    if (given) return given;
    const places = join === 'C' ? [contactOf(a, b)] : crossingsOf(a, b);
    if (places.length === 0 || !places[0].every(Number.isFinite))
      throw new MouldFault(
        statement,
        'it never meets what comes before. Check the figures of both.',
      );
    if (join) return pickedBy(join, places);
    return minBy(places, (place) => {
      const way = travelOn(a, start, place);
      return way > ROUNDING ? way : 1e9;
    }) as Vec;
  }
}

export function unsolved(statement: Statement): MouldFault {
  const { kind } = statement.figure;
  return new MouldFault(
    statement,
    kind === 'line'
      ? 'nothing fixes this line. Give it a point or a slope, or make a known neighbour tangent to it with /C.'
      : kind === 'arc'
        ? 'nothing fixes this arc. Give it a centre or a radius, or make a known neighbour tangent to it with /C.'
        : 'it cites something that nothing fixes, or that depends on it in turn. Give that its figures.',
  );
}

function halvesOf({ centre, radius }: Circle, start: Vec, statement: Statement): Piece[] {
  const opposite = lerp2d(start, centre, 2);
  return [
    [start, opposite],
    [opposite, start],
  ].map(([from, to]) => ({
    statement,
    segment: arcBetween(from, to, Math.sign(radius) * Math.PI),
  }));
}

/** Puts an arc in the corner between the pieces of two statements, which may be the last and the first. */
export function rounded(
  pieces: readonly Piece[],
  round: Statement,
  sides: Statement[],
  radius: number,
): Piece[] {
  const at = pieces.findIndex(({ statement }, own) => {
    const next = pieces[(own + 1) % pieces.length];
    return (
      statement !== next.statement &&
      sides.includes(statement) &&
      sides.includes(next.statement) &&
      distance2d(pointOn(pieces[own].segment, 1), pointOn(next.segment, 0)) < ROUNDING
    );
  });
  if (at < 0)
    throw new MouldFault(round, 'these two make no corner of this curve. Cite neighbours.');
  const next = (at + 1) % pieces.length;
  const [a, b] = [pieces[at].segment, pieces[next].segment];
  const touches = [a, b].map(cycleOf);
  const sharesOf = (arc: Cycle): number[] =>
    [a, b].map((segment, side) => shareAt(segment, contactOf(arc, touches[side])));
  const fitting = circlesTouching(touches, undefined, radius).filter((arc) =>
    sharesOf(arc).every((share) => share > -1e-9 && share < 1 + 1e-9),
  );
  const arc = likeliest(fitting, touches);
  if (!arc)
    throw new MouldFault(
      round,
      `a radius of ${Math.abs(radius)} does not fit this corner. Make it smaller, or swap RR and LR.`,
    );
  const [leaves, arrives] = sharesOf(arc);
  const [from, to] = [pointOn(a, leaves), pointOn(b, arrives)];
  return pieces
    .with(at, { ...pieces[at], segment: partOf(a, 0, leaves) })
    .with(next, { ...pieces[next], segment: partOf(b, arrives, 1) })
    .toSpliced(at + 1, 0, {
      statement: round,
      segment: arcBetween(from, to, travelOn(arc, from, to) / radius),
    })
    .filter(({ segment }) => lengthOf(segment) > 1e-6);
}
