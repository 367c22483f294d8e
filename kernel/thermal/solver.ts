import { InputError } from '../errors/input-error.js';
import { clamp } from '../geometry/scalar.js';
import { SkylineCholesky } from '../geometry/solvers/skyline-cholesky.js';
import type { Network } from './network.js';

const MAX_ROUNDS = 60;
const MAX_STEPS = 2000;
/** A temperature has settled when its step is about this small, in kelvin. */
const SETTLED = 1e-6;

const dotted = (a: Float64Array, b: Float64Array): number => {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
};

/** Finds the temperatures at which every free node's heat balances, by Newton's method. */
export class HeatSolver {
  private readonly firsts: Int32Array;

  constructor(private readonly network: Network) {
    const { conduction, held } = network;
    this.firsts = Int32Array.from(held.keys());
    conduction.to.forEach((high, at) => {
      if (this.isInner(at)) this.firsts[high] = Math.min(this.firsts[high], conduction.from[at]);
    });
  }

  /** What leaves each node through its links, in watts. */
  outflowsAt(temperatures: Float64Array): Float64Array {
    const outflows = new Float64Array(temperatures.length);
    this.network.conduction.addOutflows(temperatures, outflows);
    this.network.radiation.addOutflows(
      temperatures.map((one) => one ** 4),
      outflows,
    );
    return outflows;
  }

  /** Each node also stores heat at its capacity × `rate` × (T − `from`). With no rate, that is the steady state. */
  solve(guess: Float64Array, rate = 0, from = guess): Float64Array {
    const { held, powers, capacities } = this.network;
    const temperatures = guess.map((one, node) => held[node] || one);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const lack = this.outflowsAt(temperatures).map((outflow, node) =>
        held[node]
          ? 0
          : powers[node] - outflow - capacities[node] * rate * (temperatures[node] - from[node]),
      );
      const steps = this.stepsFor(
        lack,
        temperatures.map((one) => 4 * one ** 3),
        rate,
      );
      // A fourth power is far from its tangent, so no step may halve or double a temperature.
      steps.forEach(
        (step, node) =>
          (temperatures[node] += clamp(
            step,
            -temperatures[node] / 2,
            Math.max(100, temperatures[node]),
          )),
      );
      if (steps.every((step, node) => Math.abs(step) < SETTLED * (1 + temperatures[node] / 100)))
        return temperatures;
    }
    throw new InputError(
      'its temperatures do not settle. Check that no more heat is drawn out than can come in, and the sizes of its loads.',
    );
  }

  /** Whether a link of conduction is between free nodes of one part. */
  private isInner(link: number): boolean {
    const { conduction, held, nodes } = this.network;
    const [a, b] = [conduction.from[link], conduction.to[link]];
    return !held[a] && !held[b] && nodes.partOf[a] === nodes.partOf[b];
  }

  /** Each part's own conduction, solved outright, leaves only the weak links between parts to iterate on. */
  private preconditioner(slopes: Float64Array, rate: number): SkylineCholesky {
    const { conduction, radiation, held, capacities } = this.network;
    const matrix = new SkylineCholesky(this.firsts);
    held.forEach((isHeld, node) => matrix.add(node, node, isHeld ? 1 : capacities[node] * rate));
    conduction.values.forEach((value, at) => {
      const [a, b] = [conduction.from[at], conduction.to[at]];
      matrix.add(a, a, value);
      matrix.add(b, b, value);
      if (this.isInner(at)) matrix.add(b, a, -value);
    });
    radiation.values.forEach((value, at) => {
      const [a, b] = [radiation.from[at], radiation.to[at]];
      matrix.add(a, a, value * slopes[a]);
      matrix.add(b, b, value * slopes[b]);
    });
    matrix.factorise(0);
    return matrix;
  }

  /** Radiation makes the Jacobian unsymmetric, so this is van der Vorst's BiCGSTAB. */
  private stepsFor(lack: Float64Array, slopes: Float64Array, rate: number): Float64Array {
    const { conduction, radiation, held, capacities } = this.network;
    const matrix = this.preconditioner(slopes, rate);
    const applied = (given: Float64Array): [change: Float64Array, effect: Float64Array] => {
      const change = given.slice();
      matrix.solve(change);
      const effect = change.map((one, node) => capacities[node] * rate * one);
      conduction.addOutflows(change, effect);
      radiation.addOutflows(
        change.map((one, node) => one * slopes[node]),
        effect,
      );
      return [change, effect.map((one, node) => (held[node] ? 0 : one))];
    };
    let [steps, rest, search] = [new Float64Array(lack.length), lack, lack];
    let rho = dotted(lack, lack);
    const enough = 1e-12 * rho;
    for (let round = 0; round < MAX_STEPS && dotted(rest, rest) > enough; round++) {
      const [first, firstEffect] = applied(search);
      const alpha = rho / dotted(lack, firstEffect);
      const half = rest.map((one, node) => one - alpha * firstEffect[node]);
      const [second, secondEffect] = applied(half);
      const omega = dotted(secondEffect, half) / dotted(secondEffect, secondEffect) || 0;
      if (!Number.isFinite(alpha)) break;
      steps = steps.map((one, node) => one + alpha * first[node] + omega * second[node]);
      rest = half.map((one, node) => one - omega * secondEffect[node]);
      const next = dotted(lack, rest);
      const beta = (next / rho) * (alpha / omega);
      if (!Number.isFinite(beta)) break;
      search = rest.map((one, node) => one + beta * (search[node] - omega * firstEffect[node]));
      rho = next;
    }
    return steps;
  }
}
