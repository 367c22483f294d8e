import { findCrossings } from './crossings.js';
import { type Pieces, splitAlong } from './pieces.js';
import { selectBoundary, type WindingRule } from './select.js';
import { type Operand, type Soup, soupOf, SUSPECT } from './soup.js';
import { unify } from './unify.js';

/** What had to be repaired to make a solid. All are zero when a precision costs nothing. */
export interface Repairs {
  /** Triangles with no area. */
  degenerate: number;
  /** Triangles that another crossed, or touched away from their corners. */
  crossed: number;
  /** Patches that lay over one another. */
  overlaps: number;
  /** Patches and shells with the solid on both sides, or on neither. */
  buried: number;
}

/** The exact result of an operation, whose points need not be on the grid. */
export interface ExactBoundary {
  readonly soup: Soup;
  readonly pieces: Pieces;
  readonly repairs: Repairs;
}

export function resolve(
  operands: readonly Operand[],
  isInside: WindingRule,
  unifiesSuspects: boolean,
): ExactBoundary {
  return resolver(operands, unifiesSuspects)(isInside);
}

/** Splits the operands once, for any number of rules. */
export function resolver(
  operands: readonly Operand[],
  unifiesSuspects: boolean,
): (isInside: WindingRule) => ExactBoundary {
  const soup = soupOf(operands);
  const crossings = findCrossings(soup);
  const pieces = splitAlong(soup, crossings);
  if (unifiesSuspects) {
    pieces.sourceOf.forEach(
      (source, piece) => (pieces.touched[piece] ||= Number(soup.groupOf[source] === SUSPECT)),
    );
  }
  return (isInside) => {
    const boundary = selectBoundary(soup, pieces, isInside);
    const { overlaps, buried } = boundary;
    return {
      soup,
      pieces: unify(soup, boundary),
      repairs: { degenerate: soup.degenerate, crossed: crossings.size, overlaps, buried },
    };
  };
}
