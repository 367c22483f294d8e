import { addTo } from '../../../kernel/geometry/lists.js';
import { mapped, reversed, segmentsOf } from '../../../kernel/geometry/planar/curve.js';
import { leftOf, subtract2d, toward, type Vec, cross2d } from '../../../kernel/geometry/vector2.js';
import { Chain, type Link, type Piece, rounded, unsolved } from './chain.js';
import { Figures, type Finder } from './figures.js';
import type { Cited } from './scanner.js';
import { MouldFault } from './source.js';
import type { Copy, CurveBlock, Statement } from './syntax.js';
import { isRay, ROUNDING } from './tangency.js';

const MAX_STATEMENTS = 1000;
const MAX_PIECES = 5000;
const MAX_IN_ALL = 100_000;
const IN_THE_RUN = ['line', 'arc', 'between', 'same', 'copy'];

/** Solves curve blocks in order. Each may cite its own statements, and those of earlier blocks. */
export class Curves {
  readonly solved = new Map<number, readonly Piece[]>();
  readonly figures = new Figures();
  private readonly earlier = new Map<number, Statement[]>();
  private count = 0;

  add(block: CurveBlock): void {
    const { name, statements } = block;
    if (name && this.solved.has(name.number))
      throw new MouldFault(name, `there is a CV${name.number} already. Give this another number.`);
    if (statements.length > MAX_STATEMENTS)
      throw new MouldFault(name ?? block, `it has over ${MAX_STATEMENTS} statements. Split it up.`);
    const find = this.finderIn(statements);
    for (const one of statements) if (one.label) addTo(this.earlier, one.label, one);
    const isLink = ({ isGuide, figure }: Statement): boolean =>
      !isGuide && IN_THE_RUN.includes(figure.kind);
    const guides = statements.filter((one) => !isLink(one) && one.figure.kind !== 'round');
    const solveGuides = (): boolean =>
      guides.filter((one) => !this.figures.cycles.has(one) && this.figures.solve(one, find))
        .length > 0;
    while (solveGuides());

    const links = statements
      .filter(isLink)
      .flatMap((statement): Link[] =>
        statement.figure.kind === 'copy'
          ? this.copied(statement, statement.figure, find)
          : [{ statement }],
      );
    const chain = new Chain(links, endsAmong(statements), this.figures, find);
    while (chain.advance() || solveGuides() || chain.pinNext());
    const free = guides.find((one) => !this.figures.cycles.has(one));
    if (free && (links.length === 0 || ['start', 'end'].includes(free.figure.kind)))
      throw unsolved(free);
    if (!name) return;
    let pieces = links.length > 0 ? chain.pieces(name) : [];
    if (free) throw unsolved(free);
    for (const round of statements)
      if (round.figure.kind === 'round')
        pieces = rounded(pieces, round, round.figure.sides.map(find), round.figure.radius);
    if (pieces.length === 0) throw new MouldFault(name, 'the curve has no length. Add LN or CR.');
    this.solved.set(name.number, pieces);
  }

  piecesOf(cited: Cited): readonly Piece[] {
    const pieces = this.solved.get(cited.number);
    if (pieces) return pieces;
    throw new MouldFault(
      cited,
      `there is no CV${cited.number} before this. Define it, or correct the number.`,
    );
  }

  /** A number is a label of this block, or failing that of just one earlier. With no labels at all, it is a line. */
  private finderIn(statements: readonly Statement[]): Finder {
    const own = new Map<number, Statement>();
    const isLabelled = statements.some(({ label }) => label);
    for (const statement of statements) {
      const number = isLabelled ? statement.label : statement.line;
      if (number !== undefined && own.has(number))
        throw new MouldFault(
          statement,
          `another statement here is numbered ${number}. Renumber one.`,
        );
      if (number !== undefined) own.set(number, statement);
    }
    return (cited) => {
      const found = own.has(cited.number)
        ? [own.get(cited.number)]
        : this.earlier.get(cited.number);
      if (found?.length === 1) return found[0] as Statement;
      throw new MouldFault(
        cited,
        found
          ? `several earlier statements are numbered ${cited.number}. Renumber the one that is meant.`
          : `no point, line or circle is numbered ${cited.number}. Correct the number.`,
      );
    };
  }

  private copied(
    statement: Statement,
    { curve, moves, mirror, isReversed }: Copy,
    find: Finder,
  ): Link[] {
    const given = this.piecesOf(curve).map(({ segment }) => segment);
    const segments = isReversed ? given.map(reversed).reverse() : given;
    const count = segments.length * moves.length;
    if (count > MAX_PIECES || (this.count += count) > MAX_IN_ALL)
      throw new MouldFault(
        statement,
        `it makes too many pieces. Keep a curve under ${MAX_PIECES}.`,
      );
    const axis = mirror && this.figures.cycles.get(find(mirror));
    if (mirror && !(axis && isRay(axis)))
      throw new MouldFault(
        mirror,
        'this is no known line. Cite one that is given in full, after #.',
      );
    const reflect = (point: Vec): Vec =>
      axis && isRay(axis)
        ? toward(
            point,
            leftOf(axis.direction),
            -2 * cross2d(axis.direction, subtract2d(point, axis.through)),
          )
        : point;
    return moves.flatMap((move) =>
      segments.flatMap((segment) =>
        segmentsOf(mapped(segment, (point) => move(reflect(point)), ROUNDING)).map((copied) => ({
          statement,
          copied,
        })),
      ),
    );
  }
}

function endsAmong(statements: readonly Statement[]): (Statement | undefined)[] {
  return ['start', 'end'].map((kind) => {
    const [one, another] = statements.filter(({ figure }) => figure.kind === kind);
    if (!another) return one;
    throw new MouldFault(another, `a curve has one ${kind}. Begin another block for the next.`);
  });
}
