import { InputError } from '../../errors/input-error.js';
import { boundsOf } from '../box.js';
import { controlPointsOf, withControlsMoved } from '../nurbs/controls.js';
import { surfaceThrough } from '../nurbs/interpolate.js';
import { countOf, domainOf, evenly } from '../nurbs/knots.js';
import { Projector } from '../nurbs/nearest.js';
import { type NurbsSurface, surfacePoint } from '../nurbs/surface.js';
import { isCollinear, type PointSet, pointsIn } from '../point-set.js';
import { range } from '../scalar.js';
import { SparseLeastSquares } from '../solvers/least-squares.js';
import { distance, type Point } from '../vector.js';
import { Stencil, surfaceStencil } from './stencil.js';
import { gridHeights, type StripMethod } from './strips.js';

export const USUAL_GRID = 13;
export const FINEST_GRID = 200;
/** How smooth the correction may be made, from the most to the least. */
const STIFFNESSES = [1, 0.1, 0.02, 0.004, 1e-3, 1e-4, 1e-5];
const FOLDS = 4;
/** Enough points for each node to choose a stiffness by. */
const MAX_PER_NODE = 30;

export interface HeightOptions {
  /** Nodes along each side. */
  readonly grid?: number;
  readonly method?: StripMethod;
  /** The strips alone, as the thesis has them. */
  readonly plain?: boolean;
}

/** A surface over the rectangle that holds some points, whose parameters are x and y. */
export function fitHeights(
  data: PointSet,
  options: HeightOptions = {},
): { surface: NurbsSurface; maxDistance: number } {
  const points = checked(data, options.grid ?? USUAL_GRID);
  const [low, high] = boundsOf(data.positions);
  const lines = [0, 1].map((axis) =>
    evenly([low[axis], high[axis]], (options.grid ?? USUAL_GRID) - 1),
  );
  const byStrips = (some: readonly Point[]): NurbsSurface => {
    const heights = gridHeights(some, lines[0], lines[1], options.method ?? 'ferguson');
    return surfaceThrough(
      lines[0].flatMap((x, column) =>
        lines[1].map((y, row): Point => [x, y, heights[column][row]]),
      ),
      lines,
    );
  };
  const first = byStrips(points);
  const surface = options.plain ? first : corrected(first, points, bestStiffness(first, points));
  const projector = Projector.of(surface);
  // No point is further from the surface than its height above it, so few need their feet found.
  let maxDistance = 0;
  for (const point of points)
    if (Math.abs(heightAbove(surface, point)) > maxDistance)
      maxDistance = Math.max(
        maxDistance,
        distance(point, projector.footFrom(point, [point[0], point[1]]).jet.point),
      );
  return { surface, maxDistance };
}

function heightAbove(surface: NurbsSurface, [x, y, z]: Point): number {
  return z - surfacePoint(surface, [x, y])[2];
}

/**
 * The strips take each point as if it lay on their curve's line, which blurs a slope across them.
 * This moves the control points up and down to meet the points themselves, as smoothly as it can.
 */
function corrected(
  surface: NurbsSurface,
  points: readonly Point[],
  stiffness: number,
): NurbsSurface {
  const net = controlPointsOf(surface);
  const [equations, stencil] = [new SparseLeastSquares(net.length), new Stencil()];
  for (const point of points) {
    const { count, controls, weights } = surfaceStencil(
      surface.bases,
      [point[0], point[1]],
      stencil,
    );
    for (let entry = 0; entry < count; entry++) equations.term(controls[entry], weights[6 * entry]);
    equations.equals(heightAbove(surface, point));
  }
  const cell = surface.bases.map(
    (basis) => (domainOf(basis)[1] - domainOf(basis)[0]) / (countOf(basis) - 1),
  );
  const scales = [cell[0] ** 2, Math.SQRT2 * cell[0] * cell[1], cell[1] ** 2];
  for (const [x, y] of net) {
    const { count, controls, weights } = surfaceStencil(surface.bases, [x, y], stencil);
    scales.forEach((scale, bend) => {
      let now = 0;
      for (let entry = 0; entry < count; entry++) {
        const factor = stiffness * scale * weights[6 * entry + 3 + bend];
        equations.term(controls[entry], factor);
        now += factor * net[controls[entry]][2];
      }
      equations.equals(-now);
    });
  }
  const rises = equations.solve(1e-4 * stiffness ** 2, 400);
  return withControlsMoved(surface, ([x, y, z], index) => [x, y, z + rises[index]]);
}

/** The one that best foretells points which were left out. */
function bestStiffness(surface: NurbsSurface, all: readonly Point[]): number {
  const every = Math.ceil(all.length / ((MAX_PER_NODE * surface.controls.length) / 4));
  const points = all.filter((_, at) => at % every === 0);
  // Multiples of the golden ratio keep the folds out of step with the rows of a probed grid.
  const foldOf = (at: number): number => Math.floor(FOLDS * ((at * 0.618034) % 1));
  const folds = range(points.length > 2000 ? 1 : FOLDS);
  let [best, minimum] = [STIFFNESSES[0], Infinity];
  for (const stiffness of STIFFNESSES) {
    let miss = 0;
    for (const fold of folds) {
      const trial = corrected(
        surface,
        points.filter((_, at) => foldOf(at) !== fold),
        stiffness,
      );
      points.forEach(
        (point, at) => (miss += foldOf(at) === fold ? Math.abs(heightAbove(trial, point)) : 0),
      );
    }
    if (miss > 1.1 * minimum) break;
    if (miss < minimum) [best, minimum] = [stiffness, miss];
  }
  return best;
}

function checked({ positions }: PointSet, grid: number): Point[] {
  if (!Number.isInteger(grid) || grid < 2 || grid > FINEST_GRID)
    throw new InputError(
      `a grid of ${grid} cannot be made. Give a whole number from 2 to ${FINEST_GRID}.`,
    );
  const points = pointsIn(positions);
  const places = new Set(points.slice(0, 1000).map(([x, y]) => `${x} ${y}`));
  if (points.length < 1000 && places.size < 3) {
    const what =
      places.size < points.length
        ? `the points repeat, and leave only ${places.size}`
        : `there are too few points: ${points.length}`;
    throw new InputError(`${what}. Give a surface heights at three or more places.`);
  }
  if (isCollinear(positions.map((value, at) => (at % 3 === 2 ? 0 : value))))
    throw new InputError(
      'seen from above, the points are all on one line. Give some to the side of it.',
    );
  return points;
}
