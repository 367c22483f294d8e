import { describe, expect, it } from 'vitest';
import { evaluatorFor } from '../../../kernel/expressions/parameters.js';
import { areaOf } from '../../../kernel/geometry/vector2.js';
import { constraintOn, dimensionOn } from '../../../kernel/sketch/constraints.js';
import { Drafting } from '../../../kernel/sketch/drafting.js';
import { mirror } from '../../../kernel/sketch/mirror.js';
import { offset } from '../../../kernel/sketch/offset.js';
import { roundCorner } from '../../../kernel/sketch/round-corner.js';
import { Sheet } from '../../../kernel/sketch/sheet.js';
import { shapesIn } from '../../../kernel/sketch/sketch.js';
import { solveSketch } from '../../../kernel/sketch/solve.js';
import { trim } from '../../../kernel/sketch/trim.js';
import { expectNear } from '../../support/jobs.js';
import {
  blank,
  disc,
  draw,
  failureOf,
  outline,
  rectangle,
  sketch,
} from '../../support/modelling.js';
import { seeded } from '../../support/shapes.js';

const { PI, SQRT2 } = Math;
const ORIGIN = { at: [0, 0], point: 0 };

async function solved(drafting, parameters = {}, drag = undefined) {
  const result = await solveSketch(drafting.sketch, evaluatorFor(parameters), drag);
  const after = new Drafting({ ...drafting.sketch, entities: result.entities });
  const { regions } = (await Sheet.of(after.sketch, Number, 1e-4)).view(1e-4);
  const areaOfLoop = (flat) =>
    areaOf(Array.from({ length: flat.length / 2 }, (_, at) => [flat[2 * at], flat[2 * at + 1]]));
  const areas = regions
    .map(({ loops }) => loops.reduce((sum, loop) => sum + areaOfLoop(loop), 0))
    .sort((a, b) => a - b);
  return { ...result, areas, after, at: (id) => after.at(id) };
}

async function expectAreas(drafting, areas, freedom, parameters) {
  const result = await solved(drafting, parameters);
  expect(result.conflicts).toEqual([]);
  expectNear(result.areas, areas, 0.02);
  if (freedom !== undefined) expect(result.freedom).toBe(freedom);
  return result;
}

const plate = () => draw(blank(), 'rectangle', [ORIGIN, { at: [40, 30], sizes: ['w', 30] }]);
const idsOf = (drafting) => shapesIn(drafting.sketch).map(({ id }) => id);

describe('the tools', () => {
  it('leave the freedom that each shape has', async () => {
    await expectAreas(rectangle(1, 1, 5, 4), [12], 4);
    await expectAreas(disc(1, 1, 2), [4 * PI], 3);
    await expectAreas(
      draw(blank(), 'slot', [
        [0, 1],
        [9, 13],
        [4, -2],
      ]),
      [15 * 10 + 25 * PI],
      5,
    );
    await expectAreas(
      draw(
        blank(),
        'polygon',
        [
          [1, 1],
          [11, 1],
        ],
        { sides: 6 },
      ),
      [150 * Math.sqrt(3)],
      4,
    );
  });

  it('hold typed sizes, which follow a parameter without flipping', async () => {
    for (const w of [40, 0.5, 900])
      expect((await expectAreas(plate(), [30 * w], 0, { w })).at(2)).toEqual([w, 30]);
    await expectAreas(
      draw(blank(), 'slot', [ORIGIN, { at: [20, 0], sizes: ['w'] }, { at: [20, 3], sizes: [6] }]),
      [6 * 3 + 9 * PI],
      0,
      { w: 3 },
    );
  });

  it('infer a tangent from an arc that nearly is one', async () => {
    const drafting = draw(draw(blank(), 'line', [ORIGIN, [20, 0]]), 'arc', [
      { at: [20, 0], point: 1 },
      [20.3, 10],
      [25, 5],
    ]);
    const { at } = await solved(drafting);
    expect(drafting.sketch.constraints.map(({ type }) => type)).toEqual(['horizontal', 'tangent']);
    expectNear(at(4)[0], at(1)[0], 1e-8);
  });
});

describe('constraints', () => {
  // Lines 3 and 6, circles 8 and 10, and the point 11.
  const scene = () =>
    draw(
      disc(
        30,
        4,
        2,
        disc(
          20,
          20,
          5,
          outline(
            [
              [2, 9],
              [6, 20],
            ],
            outline(
              [
                [1, 1],
                [11, 3],
              ],
              blank(),
              true,
            ),
            true,
          ),
        ),
      ),
      'point',
      [[7, 5]],
    );
  const span = (at, from, to) => [at(to)[0] - at(from)[0], at(to)[1] - at(from)[1]];
  const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
  const length = (at, from, to) => Math.hypot(...span(at, from, to));
  const radius = (after, id) => after.shape(id).radius;

  it.each([
    ['coincident', [2, 4], 2, (at) => length(at, 2, 4)],
    ['on', [3, 11], 1, (at) => cross(span(at, 1, 2), span(at, 1, 11))],
    ['on', [11, 8], 1, (at, after) => length(at, 7, 11) - radius(after, 8)],
    ['horizontal', [3], 1, (at) => span(at, 1, 2)[1]],
    ['vertical', [7, 9], 1, (at) => span(at, 7, 9)[0]],
    ['parallel', [3, 6], 1, (at) => cross(span(at, 1, 2), span(at, 4, 5))],
    [
      'perpendicular',
      [3, 6],
      1,
      (at) => Math.abs(cross(span(at, 1, 2), span(at, 4, 5))) - length(at, 1, 2) * length(at, 4, 5),
    ],
    [
      'tangent',
      [8, 6],
      1,
      (at, after) =>
        Math.abs(cross(span(at, 4, 5), span(at, 4, 7))) / length(at, 4, 5) - radius(after, 8),
    ],
    ['tangent', [8, 10], 1, (at, after) => length(at, 7, 9) - radius(after, 8) - radius(after, 10)],
    ['equal', [3, 6], 1, (at) => length(at, 1, 2) - length(at, 4, 5)],
    ['equal', [8, 10], 1, (_, after) => radius(after, 8) - radius(after, 10)],
    ['symmetric', [7, -2, 11], 2, (at) => Math.hypot(at(7)[0] + at(11)[0], span(at, 7, 11)[1])],
    [
      'midpoint',
      [11, 3],
      2,
      (at) => length(at, 1, 11) + length(at, 2, 11) * 3 - 2 * length(at, 1, 2),
    ],
  ])('%s %j is met, and takes %d freedom', async (type, chosen, taken, miss) => {
    const drafting = scene();
    drafting.sketch.constraints.push(constraintOn(drafting, type, chosen));
    const { at, after, freedom, conflicts } = await solved(drafting);
    expect([freedom, conflicts]).toEqual([16 - taken, []]);
    expectNear(miss(at, after), 0, 1e-6);
  });

  it('choose the dimension that is meant, and hold an expression', async () => {
    const drafting = scene();
    const all = [[3], [8], [3, 6], [8, 10], [11, -1]].map((chosen) =>
      dimensionOn(drafting, chosen),
    );
    expect(all.map(({ type }) => type)).toEqual([
      'distance',
      'diameter',
      'angle',
      'distance',
      'distance',
    ]);
    drafting.sketch.constraints.push(
      ...all.map((one, at) => ({ ...one, value: ['1in', 'a / 2', 'a', 50, 12][at] })),
    );
    const { at, after } = await solved(drafting, { a: 30 });
    expectNear(
      [
        length(at, 1, 2),
        radius(after, 8),
        cross(span(at, 1, 2), span(at, 4, 5)) / 25.4 / length(at, 4, 5),
        length(at, 7, 9),
        at(11)[1],
      ],
      [25.4, 7.5, 0.5, 50, 12],
      1e-6,
    );
  });

  it('that conflict are named, and those that repeat are let be', async () => {
    const drafting = plate();
    drafting.constrain('distance', [6], 40);
    expect(await solved(drafting, { w: 40 })).toMatchObject({
      conflicts: [],
      redundant: [expect.any(Number)],
    });
    const message = await failureOf([sketch('s', 'XY', drafting)], { parameters: { w: 41 } });
    expect(message).toMatch(/distance w \(line 4\).*distance 40 \(line 6\)/);
  });

  it('that no shape can meet are not met by a shape of no size', async () => {
    const triangle = outline([
      [0, 0],
      [4, 0],
      [0, 3],
    ]);
    [4, 50, 3].forEach((size, at) => triangle.constrain('distance', [4 + at], size));
    const flat = outline(
      [
        [0, 0],
        [4, 1],
      ],
      blank(),
      true,
    );
    for (const type of ['horizontal', 'vertical']) flat.constrain(type, [3]);
    for (const drafting of [triangle, flat]) {
      const { conflicts, entities } = await solved(drafting);
      expect([conflicts.length > 0, entities]).toEqual([true, drafting.sketch.entities]);
    }
  });

  it('hold while a point is dragged', async () => {
    const drafting = draw(blank(), 'rectangle', [ORIGIN, { at: [40, 30], sizes: [undefined, 30] }]);
    const { at } = await solved(drafting, {}, { points: [{ id: 2, to: [55, 99] }] });
    expectNear(
      [at(1), at(2)],
      [
        [55, 0],
        [55, 30],
      ],
      1e-4,
    );
  });
});

describe('changing curves', () => {
  it('trims to the nearest crossings', async () => {
    const drafting = disc(40, 15, 10, rectangle(0, 0, 40, 30));
    await expectAreas(drafting, [50 * PI, 50 * PI, 1200 - 50 * PI]);
    trim(drafting, 10, [30, 15]);
    trim(drafting, 6, [40, 15]);
    await expectAreas(drafting, [1200 + 50 * PI], 7);
  });

  it('rounds a corner, and keeps the sizes that went to it', async () => {
    const drafting = plate();
    roundCorner(drafting, 1, 5, 'r');
    await expectAreas(drafting, [60 * 30 - 64 * (1 - PI / 4)], 0, { w: 60, r: 8 });
    expect(() => roundCorner(drafting, 2, 35, 35)).toThrow(/does not fit/);
  });

  it('offsets an outline, which then follows it', async () => {
    const drafting = plate();
    roundCorner(drafting, 2, 5, 5);
    offset(drafting, idsOf(drafting), -2, '-t');
    const inside = 54 * 24 - 4 * (1 - PI / 4);
    await expectAreas(drafting, [1800 - 25 * (1 - PI / 4) - inside, inside], 0, { w: 60, t: 3 });
    expect(() => offset(drafting, [4, 5, 6, 7, 11], -16, -16)).toThrow(/too large/);
  });

  it('mirrors, and the image follows', async () => {
    const drafting = draw(draw(blank(), 'line', [ORIGIN, [10, 0]]), 'arc', [
      { at: [10, 0], point: 1 },
      { at: [0, 10], on: -2 },
      [5 * SQRT2, 5 * SQRT2],
    ]);
    drafting.constrain('coincident', [4, 0]);
    drafting.constrain('distance', [2], 'r');
    mirror(drafting, idsOf(drafting), -2);
    await expectAreas(drafting, [72 * PI], 0, { r: 12 });
  });
});

describe('regions', () => {
  it('are found where curves only touch, or lie on one another', async () => {
    await expectAreas(disc(5, 5, 5, rectangle(0, 0, 10, 10)), [
      ...Array(4).fill(25 - 6.25 * PI),
      25 * PI,
    ]);
    await expectAreas(disc(2, 0, 3, disc(0, 0, 5)), [9 * PI, 16 * PI]);
    await expectAreas(rectangle(10, 2, 15, 8, rectangle(0, 0, 10, 10)), [30, 100]);
  });

  it('of seeded circles and boxes add up to the frame round them', async () => {
    const random = seeded(3);
    const whole = () => 4 + Math.floor(12 * random());
    for (let trial = 0; trial < 30; trial++) {
      const drafting = rectangle(0, 0, 20, 20);
      for (let shape = 0; shape < 6; shape++) {
        const [x, y] = [whole(), whole()];
        if (random() < 0.5) disc(x, y, 1 + (whole() % 4), drafting);
        else rectangle(x, y, x + 1 + (whole() % 4), y - 1 - (whole() % 4), drafting);
      }
      expectNear(
        (await solved(drafting)).areas.reduce((sum, area) => sum + area),
        400,
        1e-2,
      );
    }
  });
});
