import { inflateSync } from 'node:zlib';

import { describe, expect, it } from 'vitest';

import { commandLine } from '../../support/command-line.js';
import { dxf, entity } from '../../support/drawings.js';
import { disc, pad, rectangle } from '../../support/modelling.js';

const { PI } = Math;
const { kezuri, put, get, listing } = commandLine();
const RING = dxf([entity('CIRCLE', { 8: 'rim', 40: 2 }), entity('LINE', { 8: 'mark', 11: 1 })], {
  units: 1,
});
const FEATURES = [
  ...pad('plate', 'XY', disc(20, 15, 5, rectangle(0, 0, 60, 30)), 'thickness'),
  ...pad('recess', 'plate/end', rectangle(40, 5, 50, 25), 3, { operation: 'cut', body: 'plate' }),
];
const putPlate = () =>
  put(
    'plate.kezuri',
    JSON.stringify({ formatVersion: 2, parameters: { thickness: 8 }, features: FEATURES }),
  );
const facts = (closedLoops, length) => ({
  closedLoops,
  openPaths: 0,
  length: expect.closeTo(length, 3),
});

describe('drawings on the command line', () => {
  it('inspects and converts one', async () => {
    put('ring.DXF', RING);
    expect((await kezuri('inspect ring.DXF --json')).json).toMatchObject({
      kind: 'drawing',
      bounds: [
        [-50.8, -50.8, 0],
        [50.8, 50.8, 0],
      ],
      closedLoops: 1,
      openPaths: 1,
      length: expect.closeTo(25.4 * (4 * PI + 1), 6),
    });
    await kezuri('convert ring.DXF --layer rim -o ring.svg');
    expect((await kezuri('inspect ring.svg --json')).json).toMatchObject(facts(1, 101.6 * PI));
    expect(await kezuri('verify ring.DXF')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/a drawing, not G-code/),
    });
  });

  it.each([
    ['--face plate/end', 3, 240 + 10 * PI],
    ['--section z=2', 2, 180 + 10 * PI],
    ['--section y=15 --set thickness=10', 2, 50 + 90 + 6],
  ])('draws %s', async (what, loops, length) => {
    putPlate();
    await kezuri(`draw plate.kezuri ${what} -o out.dxf`);
    expect((await kezuri('inspect out.dxf --json')).json).toMatchObject(facts(loops, length));
    expect(get('out.dxf').includes('CIRCLE')).toBe(!what.includes('y='));
  });

  it('writes a sheet with its overall sizes and dashed hidden lines', async () => {
    putPlate();
    expect((await kezuri('draw plate.kezuri -o plate.pdf')).status).toBe(0);
    const streams = [...get('plate.pdf').matchAll(/stream\n(.*?)\nendstream/gs)]
      .map(([, body]) => inflateSync(Buffer.from(body, 'latin1')))
      .join('');
    const texts = [...streams.matchAll(/<(\w+)> Tj/g)].map(([, hex]) =>
      Buffer.from(hex, 'hex').toString(),
    );
    expect(texts).toEqual(['60', '8', '30', 'plate', 'Scale 2:1', 'Millimetres', 'Third angle']);
    const [dashed, solid] = [/\[2 1\] 0 d\n(.*?)\nS/s, /0\.4 w\n.*? d\n(.*?)\nS/s].map((pen) => {
      const places = pen
        .exec(streams)[1]
        .split('\n')
        .map((step) => step.split(' ').map(Number));
      // The front view is the lowest, and at the left.
      const inFront = places.filter(([x, y]) => x > 10 && x < 200 && y > 26 && y < 85);
      const left = Math.min(...inFront.map(([x]) => x));
      return new Set(inFront.map(([x]) => Math.round((x - left) / 2)).filter((x) => x <= 60));
    });
    // Where the hole's sides and the recess's walls stand.
    expect([...dashed]).toEqual(expect.arrayContaining([15, 25, 40, 50]));
    expect([...solid].sort()).toEqual([0, 60]);
  });

  it.each([
    ['-o a.dxf', /say what to draw/],
    ['--section z=50 -o a.dxf', /misses the part/],
    ['--face plate/lid -o a.svg', /is gone/],
    ['--sketch top -o a.svg', /It has: plate sketch, recess sketch/],
    ['--section z=1 -o a.pdf', /whole part/],
  ])('refuses %s, and writes nothing', async (flags, message) => {
    putPlate();
    expect(await kezuri(`draw plate.kezuri ${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(listing()).toEqual(['plate.kezuri']);
  });
});
