import { expect, it } from 'vitest';
import { levenbergMarquardt } from '../../../../kernel/geometry/solvers/levenberg-marquardt.js';
import { SmallLeastSquares } from '../../../../kernel/geometry/solvers/small-least-squares.js';
import { seeded } from '../../../support/shapes.js';

const SCHEDULE = {
  damping: 1e-3,
  afterSuccess: (damping) => damping / 10,
  afterFailure: (damping) => damping * 10,
  maxRounds: 200,
  stepsPerRound: 12,
  stallRatio: 0.9999,
  maxStalls: 3,
};

/** `rowsAt` gives each residual, followed by its derivatives by the two unknowns. */
function problemOf(rowsAt) {
  return {
    costOf: (state) => rowsAt(state).reduce((sum, [residual]) => sum + residual ** 2, 0),
    linearise(state) {
      const squares = new SmallLeastSquares(2);
      for (const [residual, ...row] of rowsAt(state)) squares.add(row, -residual);
      return (damping) => squares.solve(damping).map((move, at) => state[at] + move);
    },
  };
}

const rosenbrock = problemOf(([x, y]) => [
  [10 * (y - x * x), -20 * x, 10],
  [1 - x, -1, 0],
]);

it("follows Rosenbrock's valley to (1, 1) from anywhere, and never climbs", () => {
  const random = seeded(1);
  for (let trial = 0; trial < 30; trial++) {
    const costs = [];
    const isDone = (state) => costs.push(rosenbrock.costOf(state)) < 0;
    const start = [8 * random() - 4, 8 * random() - 4];
    for (const value of levenbergMarquardt(start, { ...rosenbrock, isDone }, SCHEDULE))
      expect(value).toBeCloseTo(1, 9);
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  }
});

it('recovers the size and rate of an exponential decay', () => {
  const random = seeded(2);
  for (let trial = 0; trial < 30; trial++) {
    const [size, rate] = [1 + 9 * random(), 0.2 + 2 * random()];
    const decay = problemOf(([a, k]) =>
      [0, 0.5, 1, 2, 3].map((time) => {
        const share = Math.exp(-k * time);
        return [a * share - size * Math.exp(-rate * time), share, -a * time * share];
      }),
    );
    const [a, k] = levenbergMarquardt([1, 1], decay, SCHEDULE);
    expect(a).toBeCloseTo(size, 9);
    expect(k).toBeCloseTo(rate, 9);
  }
});

it('keeps its start, and gives up on schedule, when every step fails', () => {
  let steps = 0;
  const problem = { costOf: Math.abs, linearise: () => () => (steps++ % 2 ? NaN : 2) };
  expect(levenbergMarquardt(1, problem, SCHEDULE)).toBe(1);
  expect(steps).toBe(SCHEDULE.stepsPerRound * SCHEDULE.maxStalls);
});

it('takes no step from a start that is good enough', () => {
  const start = [0, 0];
  expect(levenbergMarquardt(start, { ...rosenbrock, isDone: () => true }, SCHEDULE)).toBe(start);
});
