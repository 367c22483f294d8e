import { InputError } from '../../errors/input-error.js';
import { controlAt, controlPointsOf, controlsFrom } from '../nurbs/controls.js';
import { curvaturesOf } from '../nurbs/curvature.js';
import { breaksOf, countOf, divided, domainOf } from '../nurbs/knots.js';
import type { NurbsSurface, SurfaceJet, Tangents } from '../nurbs/surface.js';
import { pointsIn } from '../point-set.js';
import { clamp, length2, length3, range } from '../scalar.js';
import { SparseLeastSquares } from '../solvers/least-squares.js';
import { levenbergMarquardt } from '../solvers/levenberg-marquardt.js';
import { along, cross, type Point, subtract, unit } from '../vector.js';
import type { Vec } from '../vector2.js';
import { Stencil, surfaceStencil } from './stencil.js';

// Log-aesthetic fairing (WO 2013/183396): J = ∬ √(det I + W·(Ω_u² + Ω_v²)) du dv is made small, where
// Ω is a power of the curvatures. The integrand is the length of a vector, so each round weighs the
// samples by their present lengths and takes a damped Gauss–Newton step.

export const FORMS = [
  'principal-product',
  'principal-mean',
  'parametric-product',
  'parametric-mean',
  'parametric-sum',
] as const;
export const HOLDS = ['position', 'tangent', 'curvature'] as const;

export interface Fairing {
  readonly form: (typeof FORMS)[number];
  readonly alpha: number;
  readonly beta: number;
  /** W, for the surface scaled to unit area. Towards 0 the result is a soap film. */
  readonly weight: number;
  /** What stays as it is along the boundary. Each takes one more row of control points. */
  readonly hold: (typeof HOLDS)[number];
  /** No control point moves further, and so nor does the surface. */
  readonly within: number;
}

export const USUAL_FAIRING: Fairing = {
  form: 'principal-mean',
  alpha: -1,
  beta: -1,
  weight: 100,
  hold: 'tangent',
  within: Infinity,
};

export interface Faired {
  readonly surface: NurbsSurface;
  /** J, before and after. */
  readonly energies: readonly [number, number];
  /** The longest move of a control point. */
  readonly moved: number;
}

const MAX_CONTROLS = 2500;
const MAX_ROUNDS = 25;
/** The weight of an equation that ties a control point to its limit. */
const TIE = 100;
/** Keeps the powers finite where the surface is flat. It is a curvature of the surface at unit area. */
const FLATTEST = 0.02;

/** The surface must not be rational. Its control points move along its normals. */
export function faired(surface: NurbsSurface, fairing: Fairing): Faired {
  const problem = new Problem(surface, fairing);
  const start = new Float64Array(problem.unknowns);
  // Where curvature changes sign, as round a dent, most powers of it put up a barrier. Evening out
  // the curvature itself crosses that, and is kept if it leaves less energy.
  const evened = new Problem(surface, {
    ...USUAL_FAIRING,
    hold: fairing.hold,
    within: fairing.within,
  }).descend(start, 8);
  const moves = problem.descend(
    problem.energyOf(evened) < problem.energyOf(start) ? evened : start,
    MAX_ROUNDS,
  );
  return {
    surface: problem.surfaceAfter(moves),
    energies: [problem.energyOf(start), problem.energyOf(moves)],
    moved: Math.max(...moves.map(Math.abs)),
  };
}

function omegaOf(jet: SurfaceJet, { form, alpha, beta }: Fairing, size: number): number {
  const { maximum: greatest, minimum, alongU, alongV } = curvaturesOf(jet);
  const power = (curvature: number, exponent: number): number => {
    const softened = length2(curvature * size, FLATTEST);
    // A power that goes through zero keeps the curvature's sign, so that a hollow is not taken for a bulge.
    return (exponent < 0 ? (curvature * size) / softened : 1) * softened ** -exponent;
  };
  const isPrincipal = form.startsWith('principal');
  const [first, second] = [
    power(isPrincipal ? greatest : alongU, alpha),
    power(isPrincipal ? minimum : alongV, beta),
  ];
  return form.endsWith('product')
    ? first * second
    : (first + second) / (form.endsWith('mean') ? 2 : 1);
}

const DERIVATIVES = ['du', 'dv', 'duu', 'duv', 'dvv'] as const;

/** The element of area and Ω are measured at each sample. */
type Measures = readonly [area: number, omega: number];

class Problem {
  readonly unknowns: number;
  private readonly net: Point[];
  private readonly normals: Point[];
  /** For each control point, the number of its move; −1 if it is held. */
  private readonly numbers: number[];
  private readonly stops: number[][];
  private readonly stencils: Stencil[];
  private readonly size: number;

  constructor(
    private readonly surface: NurbsSurface,
    private readonly fairing: Fairing,
  ) {
    const { bases } = surface;
    const [rows, columns] = bases.map(countOf);
    const held = 1 + HOLDS.indexOf(fairing.hold);
    if (Math.min(rows, columns) <= 2 * held)
      throw new InputError(
        `holding its ${fairing.hold} takes ${held} rows of control points all round, which leaves none of its ${rows} × ${columns} to move. Give it a finer net.`,
      );
    if (rows * columns > MAX_CONTROLS)
      throw new InputError(
        `it has ${rows} × ${columns} control points, and at most ${MAX_CONTROLS} can be faired. Give it a coarser net.`,
      );
    this.net = controlPointsOf(surface);
    this.normals = smoothNormals(surface);
    let count = 0;
    const isFree = (at: number, of: number): boolean => at >= held && at < of - held;
    this.numbers = this.net.map((_, at) =>
      isFree(Math.floor(at / columns), rows) && isFree(at % columns, columns) ? count++ : -1,
    );
    this.unknowns = count;
    // Two samples to a piece, clear of the knots and of any pole on the border.
    this.stops = bases.map((basis) => divided(breaksOf(basis), 4).filter((_, at) => at % 2 === 1));
    this.stencils = this.stops[0].flatMap((u) =>
      this.stops[1].map((v) => surfaceStencil(bases, [u, v], new Stencil())),
    );
    const positions = Float64Array.from(this.net.flat());
    const areas = this.stencils.map((stencil) => areaElement(stencil.jetOf(positions)));
    let area = 0;
    this.forEachCell(
      (sample, [across, up]) => (area += areas[sample] * across * up * this.domainArea),
    );
    this.size = Math.sqrt(area);
  }

  surfaceAfter(moves: Float64Array): NurbsSurface {
    return { ...this.surface, controls: controlsFrom(pointsIn(this.positionsAfter(moves))) };
  }

  energyOf(moves: Float64Array): number {
    const positions = this.positionsAfter(moves);
    const measures = this.stencils.map((stencil) => this.measuresOf(stencil.jetOf(positions)));
    let energy = 0;
    this.forEachCell((sample, steps, neighbours) => {
      energy +=
        steps[0] * steps[1] * length3(...this.integrand(measures, sample, steps, neighbours));
    });
    return energy;
  }

  descend(start: Float64Array, rounds: number): Float64Array {
    const linearise = (moves: Float64Array): ((damping: number) => Float64Array) => {
      const equations = this.linearised(moves);
      return (damping) => this.stepped(moves, equations, damping);
    };
    return levenbergMarquardt(
      start,
      { costOf: (moves) => this.energyOf(moves), linearise },
      {
        damping: 1e-2,
        afterSuccess: (damping) => damping / 10,
        afterFailure: (damping) => damping * 30,
        maxRounds: rounds,
        stepsPerRound: 8,
        stallRatio: 0.999,
        maxStalls: 1,
      },
    );
  }

  /** The control points that would go furthest past the limit are tied to it, and the rest are solved again. */
  private stepped(
    moves: Float64Array,
    equations: SparseLeastSquares,
    damping: number,
  ): Float64Array {
    const { within } = this.fairing;
    for (let pass = 0; ; pass++) {
      const step = equations.solve(damping / this.size ** 2);
      const next = moves.map((move, at) => move + step[at]);
      const furthest = Math.max(...next.map(Math.abs));
      if (furthest < 1.01 * within || pass === 12)
        return next.map((move) => clamp(move, -within, within));
      next.forEach((move, at) => {
        if (Math.abs(move) < within + 0.7 * (furthest - within)) return;
        equations.term(at, TIE / within);
        equations.equals((TIE / within) * (Math.sign(move) * within - moves[at]));
      });
    }
  }

  private get domainArea(): number {
    return this.surface.bases.map(domainOf).reduce((area, [low, high]) => area * (high - low), 1);
  }

  private positionsAfter(moves: Float64Array): Float64Array {
    return Float64Array.from(
      this.net.flatMap((point, at) => along(point, this.normals[at], moves[this.numbers[at]] ?? 0)),
    );
  }

  private measuresOf(jet: SurfaceJet): Measures {
    return [
      (areaElement(jet) * this.domainArea) / this.size ** 2,
      omegaOf(jet, this.fairing, this.size),
    ];
  }

  /** Each sample, with the steps over the unit square to the next one each way; at the far border, to the last. */
  private forEachCell(visit: (sample: number, steps: Vec, neighbours: Vec) => void): void {
    const [us, vs] = this.stops;
    const [width, height] = this.surface.bases.map(domainOf).map(([low, high]) => high - low);
    us.forEach((u, row) =>
      vs.forEach((v, column) => {
        const [otherRow, otherColumn] = [
          row + 1 < us.length ? row + 1 : row - 1,
          column + 1 < vs.length ? column + 1 : column - 1,
        ];
        visit(
          row * vs.length + column,
          [Math.abs(us[otherRow] - u) / width, Math.abs(vs[otherColumn] - v) / height],
          [otherRow * vs.length + column, row * vs.length + otherColumn],
        );
      }),
    );
  }

  private integrand(measures: Measures[], sample: number, steps: Vec, neighbours: Vec): Point {
    const [area, omega] = measures[sample];
    const slope = (axis: number): number =>
      (Math.sqrt(this.fairing.weight) * (measures[neighbours[axis]][1] - omega)) / steps[axis];
    return [area, slope(0), slope(1)];
  }

  private linearised(moves: Float64Array): SparseLeastSquares {
    const positions = this.positionsAfter(moves);
    const jets = this.stencils.map((stencil) => stencil.jetOf(positions));
    const measures = jets.map((jet) => this.measuresOf(jet));
    const rates = jets.map((jet, sample) =>
      this.ratesOf(jet, measures[sample], this.stencils[sample]),
    );
    const equations = new SparseLeastSquares(this.unknowns);
    const addTerms = (sample: number, measure: number, factor: number): void =>
      rates[sample][measure].forEach((rate, entry) => {
        const unknown = this.numbers[this.stencils[sample].controls[entry]];
        if (unknown >= 0) equations.term(unknown, factor * rate);
      });
    this.forEachCell((sample, steps, neighbours) => {
      const now = this.integrand(measures, sample, steps, neighbours);
      const weight = Math.sqrt((steps[0] * steps[1]) / length3(...now));
      addTerms(sample, 0, weight);
      equations.equals(-weight * now[0]);
      for (const axis of [0, 1]) {
        const factor = (weight * Math.sqrt(this.fairing.weight)) / steps[axis];
        addTerms(neighbours[axis], 1, factor);
        addTerms(sample, 1, -factor);
        equations.equals(-weight * now[1 + axis]);
      }
    });
    return equations;
  }

  /** How each measure changes with the move of each control point in a stencil, by differences. */
  private ratesOf(
    jet: SurfaceJet,
    now: Measures,
    { count, controls, weights }: Stencil,
  ): number[][] {
    const rates = [0, 1].map(() => range(count).map(() => 0));
    DERIVATIVES.forEach((key, index) => {
      const step = 1e-7 * (length3(...jet[key]) + length3(...jet.du) + length3(...jet.dv));
      for (let axis = 0; axis < 3; axis++) {
        const nudged = this.measuresOf({
          ...jet,
          [key]: jet[key].with(axis, jet[key][axis] + step),
        });
        for (let entry = 0; entry < count; entry++) {
          const lever =
            (weights[6 * entry + 1 + index] * this.normals[controls[entry]][axis]) / step;
          rates[0][entry] += lever * (nudged[0] - now[0]);
          rates[1][entry] += lever * (nudged[1] - now[1]);
        }
      }
    });
    return rates;
  }
}

function areaElement({ du, dv }: Tangents): number {
  return length3(...cross(du, dv));
}

/** Taken across a few rows of the net, so that a dent does not steer its own repair sideways. */
function smoothNormals(surface: NurbsSurface): Point[] {
  const [rows, columns] = surface.bases.map(countOf);
  const reach = Math.ceil(Math.min(rows, columns) / 6);
  const near = (row: number, column: number): Point =>
    controlAt(surface.controls, clamp(row, 0, rows - 1) * columns + clamp(column, 0, columns - 1));
  return range(rows).flatMap((row) =>
    range(columns).map((column) =>
      unit(
        cross(
          subtract(near(row + reach, column), near(row - reach, column)),
          subtract(near(row, column + reach), near(row, column - reach)),
        ),
      ),
    ),
  );
}
