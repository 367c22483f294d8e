import { describe, expect, it } from 'vitest';
import { heated, temperatureRangesOf } from '../../../kernel/thermal/heat.js';
import { assemblyOf, brick, studyOf } from '../../support/assemblies.js';

const { PI, atan, log, sqrt } = Math;
const SIGMA = 5.670374419e-8;
const kelvin = (celsius) => celsius + 273.15;
const expectWithin = (value, wanted, share = 0.02) =>
  expect(Math.abs(value / wanted - 1)).toBeLessThan(share);

/** Every run is also checked for its balance of energy. */
function run(parts, settings, isTransient = false) {
  const { nodes, moments } = heated(
    studyOf(assemblyOf(parts)),
    { radiation: false, ...settings },
    isTransient,
  );
  for (const { balance } of moments) {
    const { sources, toSurroundings, toHeld, stored } = balance;
    expect(Math.abs(sources - toSurroundings - toHeld - stored)).toBeLessThan(
      1e-5 * (1 + Math.abs(toSurroundings)),
    );
  }
  return {
    moments,
    ...moments.at(-1).balance,
    warmths: temperatureRangesOf(nodes, moments.at(-1)),
  };
}

describe('conduction', () => {
  const rod = { kind: 'cylinder', radius: 10, height: 200, conductivity: 100 };
  const section = PI * 1e-4;

  it('carries kAΔT/L along a bar', () => {
    const { warmths, toHeld } = run({
      rod: {
        ...rod,
        loads: [
          { face: 'bottom', temperature: 0 },
          { face: 'top', power: 10 },
        ],
      },
    });
    expect(toHeld).toBeCloseTo(10);
    expectWithin(warmths[0].mean, (10 * 0.1) / (100 * section));
  });

  it('cools a fin by its hyperbolic tangent', () => {
    const { toSurroundings } = run(
      { rod: { ...rod, loads: [{ face: 'bottom', temperature: 120 }] } },
      { convection: 25 },
    );
    const rate = sqrt((25 * PI * 0.02) / (100 * section));
    expectWithin(toSurroundings, 100 * section * rate * 100 * Math.tanh(rate * 0.205));
  });

  it('drops q/h across a contact', () => {
    const block = { conductivity: 200 };
    const { warmths } = run(
      {
        base: brick([20, 20, 10], [0, 0, 0], {
          ...block,
          loads: [{ face: 'bottom', temperature: 0 }],
        }),
        top: brick([20, 20, 30], [0, 0, 10], {
          ...block,
          turn: [0, 0, 90],
          loads: [{ face: 'top', power: 4 }],
        }),
      },
      { contact: 500, size: 7 },
    );
    expectWithin(warmths[1].mean, 1e4 * (1 / 500 + 0.025 / 200), 1e-6);
  });
});

describe('a lump', () => {
  const lump = brick([20, 20, 20], [0, 0, 0], { material: 'copper', emissivity: 0.8 });
  const [capacity, area] = [8960 * 385 * 8e-6, 24e-4];

  it('cools by an exponential, and gives up the heat that it held', () => {
    const time = capacity / (10 * area);
    const { warmths, moments } = run(
      { lump },
      { convection: 10, start: 120, seconds: 2 * time, size: 7 },
      true,
    );
    expectWithin(warmths[0].mean - 20, 100 * Math.exp(-2), 0.005);
    const flows = moments.map(({ balance }) => balance.toSurroundings);
    const lost = flows
      .slice(1)
      .reduce((sum, flow, at) => sum + ((flow + flows[at]) / 2) * moments[1].seconds, 0);
    expectWithin(lost, capacity * (120 - warmths[0].mean), 0.005);
  });

  it('settles where it radiates all that it is given', () => {
    const { warmths } = run(
      { lump: { ...lump, loads: [{ power: 5 }] } },
      { radiation: true, ambient: -273.15, size: 7 },
    );
    expectWithin(kelvin(warmths[0].mean), (5 / (0.8 * SIGMA * area)) ** 0.25, 0.002);
  });

  it('is explained if its heat has nowhere to go, and can still be followed for a time', () => {
    const parts = { lump: { ...lump, loads: [{ power: 5 }] } };
    expect(() => run(parts, { size: 10 })).toThrow(
      /nowhere to go from "lump", so 5 W would warm it for ever/,
    );
    expectWithin(
      run(parts, { seconds: 60, size: 10 }, true).warmths[0].mean - 20,
      300 / capacity,
      1e-4,
    );
  });
});

describe('radiation', () => {
  const [black, dark] = [{ emissivity: 1 }, { radiation: true, ambient: -273.15, size: 50 }];
  const hot = brick([100, 100, 0.01], [0, 0, 0], { ...black, loads: [{ temperature: 500 }] });
  const cold = { ...black, loads: [{ temperature: -273.15 }] };
  const emitted = SIGMA * 0.01 * kelvin(500) ** 4;
  /** What leaves the hot plate and does not escape. */
  const viewFactor = (others) => {
    const { toSurroundings } = run({ hot, ...others }, dark);
    return (2.0004 * emitted - toSurroundings) / emitted;
  };
  const facing = (2 / PI) * (log(4 / 3) / 2 + 2 * sqrt(2) * atan(sqrt(0.5)) - PI / 2);

  it('finds the view factor of facing squares', () => {
    expectWithin(viewFactor({ cold: brick([100, 100, 0.01], [0, 0, 100.01], cold) }), facing);
  });

  it('finds that of squares at right angles', () => {
    const factor = (PI / 2 - sqrt(2) * atan(sqrt(0.5)) + log(0.75) / 4) / PI;
    expectWithin(viewFactor({ cold: brick([0.01, 100, 100], [50.006, 0, 0.01], cold) }), factor);
  });

  it('leaves a plate in shadow cold', () => {
    const far = brick([100, 100, 1], [0, 0, 100], black);
    const shade = brick([110, 110, 1], [0, 0, 50], cold);
    expectWithin(
      kelvin(run({ hot, far }, dark).warmths[1].mean),
      kelvin(500) * (facing / 2.04) ** 0.25,
    );
    expect(
      kelvin(run({ hot, far, shade }, { ...dark, ambient: -200 }).warmths[1].mean),
    ).toBeLessThan(75);
  });

  it('follows reflections between grey spheres, one inside the other', () => {
    const { warmths } = run(
      {
        inner: { kind: 'sphere', radius: 20, emissivity: 0.5, loads: [{ power: 10 }] },
        outer: {
          kind: 'sphere',
          radius: 42,
          wall: 'thin',
          thickness: 2,
          emissivity: 0.25,
          loads: [{ temperature: -273.15 }],
        },
      },
      dark,
    );
    expectWithin(SIGMA * 4 * PI * 4e-4 * kelvin(warmths[0].mean) ** 4, 10 * (1 / 0.5 + 0.25 * 3));
  });
});
