import { ABSOLUTE_ZERO, type HeatSettings, USUAL_HEAT } from '../assembly/assembly-schema.js';
import type { Study } from '../assembly/study.js';
import { InputError, quote } from '../errors/input-error.js';
import { range, shortNumber } from '../geometry/scalar.js';
import { kelvinOf, Network } from './network.js';
import type { HeatNodes } from './nodes.js';
import { HeatSolver } from './solver.js';

const STEPS = 100;
const MAX_NAMED = 4;

/** The heat flows are in watts. The first equals the sum of the others. */
export interface Balance {
  readonly sources: number;
  readonly toSurroundings: number;
  readonly toHeld: number;
  readonly stored: number;
}

export interface Moment {
  readonly seconds: number;
  /** Each node has a temperature in °C. */
  readonly temperatures: Float64Array;
  readonly balance: Balance;
}

export interface Heated {
  readonly nodes: HeatNodes;
  /** One for the steady state. */
  readonly moments: readonly Moment[];
}

export function heated(
  study: Study,
  settings: HeatSettings,
  isTransient: boolean,
  progress?: (stage: string, fraction: number) => void,
): Heated {
  const network = new Network(study.fit, study.placements, settings, study.value, (done) =>
    progress?.('Finding view factors', done),
  );
  const { nodes, held, powers, capacities, outside } = network;
  const solver = new HeatSolver(network);
  const momentAt = (seconds: number, kelvin: Float64Array, rising?: Float64Array): Moment => {
    const outflows = solver.outflowsAt(kelvin);
    const sum = (of: (node: number) => number): number =>
      held.reduce((all, _, node) => all + of(node), 0);
    return {
      seconds,
      temperatures: kelvin.slice(0, nodes.count).map((one) => one + ABSOLUTE_ZERO),
      balance: {
        sources: sum((node) => powers[node]),
        toSurroundings: -outflows[outside],
        toHeld: sum((node) => (held[node] && node !== outside ? powers[node] - outflows[node] : 0)),
        stored: sum((node) => {
          if (held[node] || !isTransient) return 0;
          return rising ? capacities[node] * rising[node] : powers[node] - outflows[node];
        }),
      },
    };
  };
  let now: Float64Array = Float64Array.from(held, (own) => own || kelvinOf(settings.start ?? 20));
  if (!isTransient) {
    checkDrains(network, study);
    progress?.('Solving', 0);
    return { nodes, moments: [momentAt(0, solver.solve(now.map((one) => Math.max(one, 250))))] };
  }
  // The second backward difference is exact to second order, and stays stable however stiff a small node is.
  const step = (settings.seconds ?? USUAL_HEAT.seconds) / STEPS;
  const moments = [momentAt(0, now)];
  let before = now;
  for (const done of range(STEPS)) {
    progress?.('Solving', done / STEPS);
    const rate = (done > 0 ? 1.5 : 1) / step;
    const from = now.map((one, node) => one + (one - before[node]) / 3);
    [before, now] = [now, solver.solve(now, rate, from)];
    moments.push(
      momentAt(
        (done + 1) * step,
        now,
        now.map((one, node) => rate * (one - from[node])),
      ),
    );
  }
  return { nodes, moments };
}

function checkDrains(network: Network, { fit }: Study): void {
  const stranded = network.stranded();
  if (stranded.length === 0) return;
  const more = stranded.length > MAX_NAMED ? ` and ${stranded.length - MAX_NAMED} more` : '';
  const watts = network.nodes.partOf.reduce(
    (sum, part, node) => sum + (stranded.includes(fit.parts[part].path) ? network.powers[node] : 0),
    0,
  );
  throw new InputError(
    `heat has nowhere to go from ${stranded.slice(0, MAX_NAMED).map(quote).join(', ')}${more}, so ${watts > 0 ? `${shortNumber(watts)} W would warm it for ever` : 'it has no steady temperature'}. Give it convection, radiation, a held temperature or a contact; or run it for a time.`,
  );
}

export interface TemperatureRange {
  readonly least: number;
  /** The mean is weighted by volume. */
  readonly mean: number;
  readonly most: number;
}

/** Gives the range of temperature in each part. */
export function temperatureRangesOf(
  nodes: HeatNodes,
  { temperatures }: Moment,
): TemperatureRange[] {
  return nodes.cells.map((_, part) => {
    let [minimum, maximum, weighted, volume] = [Infinity, -Infinity, 0, 0];
    for (const node of nodes.of(part)) {
      minimum = Math.min(minimum, temperatures[node]);
      maximum = Math.max(maximum, temperatures[node]);
      weighted += temperatures[node] * nodes.volumes[node];
      volume += nodes.volumes[node];
    }
    return { least: minimum, mean: weighted / volume, most: maximum };
  });
}
