import { PDFDocument } from 'pdf-lib';
import { expect, it } from 'vitest';
import { box } from '../../../kernel/solid/shapes/primitives.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { commandLine } from '../../support/command-line.js';

const { kezuri, put, get } = commandLine();
const cube = (side) =>
  meshOf(
    box([
      [0, 0, 0],
      [side, side, side],
    ]),
  );

it.each(['svg', 'dxf'])('writes a net as %s at true scale', async (extension) => {
  put('cube.stl', cube(30));
  const { json } = await kezuri(`unfold cube.stl -o net.${extension} --edges none --json`);
  expect(json).toMatchObject({ pieces: 1, seamLength: 7 * 30, areaError: expect.closeTo(0, 9) });
  expect((await kezuri(`inspect net.${extension} --layer cut --json`)).json).toMatchObject({
    closedLoops: 1,
    length: expect.closeTo(14 * 30, 2),
  });
});

it('carries the layout in an OBJ, in millimetres', async () => {
  put('cube.stl', cube(30));
  await kezuri('unfold cube.stl -o net.obj');
  const rows = (kind) =>
    get('net.obj')
      .split('\n')
      .filter((line) => line.startsWith(`${kind} `))
      .map((line) => line.split(' ').slice(1));
  const [places, flats, faces] = ['v', 'vt', 'f'].map(rows);
  expect([places.length, flats.length, faces.length]).toEqual([8, 14, 12]);
  const apart = (a, b) => Math.hypot(...a.map((part, axis) => part - b[axis]));
  for (const face of faces)
    face.forEach((corner, at) => {
      const [from, to] = [corner, face.at(at - 1)].map((one) => one.split('/').map((n) => n - 1));
      expect(apart(flats[from[1]], flats[to[1]])).toBeCloseTo(
        apart(places[from[0]], places[to[0]]),
        9,
      );
    });
});

it('tiles a net that is larger than the paper', async () => {
  put('cube.stl', cube(100));
  await kezuri('unfold cube.stl -o net.pdf --sheet letter');
  const pages = (
    await PDFDocument.load(new Uint8Array(Buffer.from(get('net.pdf'), 'latin1')))
  ).getPages();
  expect(pages.length).toBeGreaterThan(3);
  expect(pages[0].getSize()).toEqual({ width: expect.closeTo(612), height: expect.closeTo(792) });
});
