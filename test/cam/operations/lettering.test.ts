import { describe, expect, it } from 'vitest';

import { cutModel, cutShapes, cutsOf, heightAt, only } from '../../support/cutting.js';
import { check, kindsAndLines, rangeOver } from '../../support/jobs.js';
import { blank, draw, outline, pad, rectangle, sketch } from '../../support/modelling.js';

const VEE = 'vee:12,angle=90';
const ELL = '<path d="M0 0H20V4H6V16H0Z"/>';
/** To the outline of the L, from inside it. */
const roomIn = (x, y) =>
  Math.min(x, y, 20 - x, 16 - y, Math.hypot(Math.max(0, 6 - x), Math.max(0, 4 - y)));

describe('vcarve', () => {
  it('goes as deep at each place as it is far from the outline, right into the corners', async () => {
    const result = await cutShapes(ELL, [VEE], { only: 'vcarve', depth: 5, material: 'mdf' });
    const { least, most } = rangeOver(result, (x, y, z) => z + roomIn(x, y));
    expect([least > -0.015, most < 0.04], `${least} ${most}`).toEqual([true, true]);
  });

  it('has a flat tool clear the bottom, and does the rest of that itself', async () => {
    const result = await cutShapes(ELL, [VEE, 'flat:2'], {
      only: 'vcarve',
      depth: 1.2,
      material: 'mdf',
    });
    expect(result.operations.map(({ tool }) => tool)).toEqual([2, 1]);
    const { least, most } = rangeOver(result, (x, y, z) => z + Math.min(1.2, roomIn(x, y)));
    expect([least > -0.015, most < 0.15], `${least} ${most}`).toEqual([true, true]);
    expect(heightAt(result, 3, 10)).toBeCloseTo(-1.2, 3);
  });

  it('carves text on the top of a plate, from a sketch underneath it', async () => {
    const words = sketch(
      'words',
      'XY',
      draw(blank(), 'text', [[3, 4]], { text: 'Ro', textSize: 12 }),
    );
    const result = await cutModel(
      [pad('plate', 'XY', rectangle(0, 0, 30, 20), 6), words],
      only('vcarve', VEE, {}, { sketch: 'words' }),
    );
    expect(rangeOver(result, (x, y, z) => z).least).toSatisfy((z) => z > 4.5 && z < 5.5);
  });
});

describe('a declared cut', () => {
  const plate = [
    pad('plate', 'XY', rectangle(0, 0, 30, 20), 6),
    pad('boss', 'plate/end', rectangle(22, 0, 30, 20), 3, { operation: 'add', body: 'plate' }),
  ];
  const lineTo = (x) =>
    sketch(
      'line',
      'plate/end',
      outline(
        [
          [4, 10],
          [x, 10],
        ],
        blank(),
        true,
      ),
    );
  const engraved = (x = 18) =>
    cutModel([plate, lineTo(x)], {
      stock: [
        [0, 0, 0],
        [30, 20, 6],
      ],
      ...only('engrave', 'flat:2', { depth: 0.5 }, { sketch: 'line' }),
    });

  it('is allowed so deep, along its line, with its own tool, and nothing else', async () => {
    const { setup, removedVolume } = await engraved();
    expect(removedVolume).toBeCloseTo(0.5 * (28 + Math.PI), 0);
    const found = async (...moves) =>
      kindsAndLines(
        await check(['G0 Z20', 'G0 X4 Y10', 'S9000 M3 F300', ...moves, 'G0 Z20', 'M2'], {
          ...setup,
          tools: ['flat:2', 'flat:2'],
        }),
      ).slice(0, 1);
    expect(await found('G1 Z5.5', 'G1 X18')).toEqual([]);
    expect(await found('G1 Z5.45')).toEqual(['gouge 4']);
    expect(await found('G1 Z5.5', 'G1 X18 Y10.1')).toEqual(['gouge 5']);
    expect(await found('G1 Z5.5', 'G1 X18.1')).toEqual(['gouge 5']);
    expect(await found('T2 M6', 'M3', 'G1 Z5.5')).toEqual(['gouge 6']);
  });

  it('does not excuse the boss that stands beside it', async () => {
    await expect(engraved(21.5)).rejects.toThrow(/to deeply equal \[\]/);
  });
});

it('projects a line onto a ball, at its depth all the way', async () => {
  const features = [
    { name: 'ball', type: 'sphere', radius: 15 },
    sketch(
      'line',
      'XY',
      outline(
        [
          [-8, 3],
          [8, 3],
        ],
        blank(),
        true,
      ),
    ),
  ];
  const result = await cutModel(features, {
    blank: 'body',
    blankBody: 'ball',
    bodies: ['ball'],
    ...only('project', 'ball:2', { depth: 0.4 }, { sketch: 'line' }),
  });
  const along = cutsOf(result).filter(({ from, to }) => from[0] !== to[0]);
  expect(along.length).toBeGreaterThan(10);
  for (const {
    to: [x, y, z],
  } of along)
    expect(Math.abs(Math.hypot(x, y, z + 1.4) - 16)).toBeLessThan(0.02);
});
