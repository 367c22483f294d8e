import fs from 'node:fs';
import path from 'node:path';
import { typefaceFor } from '../../../kernel/formats/drawings/lettering.js';
import { binaryDxf, dxf, entity } from '../../support/drawings.js';

import { describe, expect, it } from 'vitest';

import { drawingWriter, readDrawing } from '../../../kernel/formats/drawings/drawing-files.js';
import { boundsOfCurves, lengthOf, pointOn } from '../../../kernel/geometry/planar/curve.js';
import { corpusFacts, withCorpus } from '../../support/outside.js';

const { PI, SQRT1_2, SQRT2 } = Math;

function read(name, content, options) {
  const drawing = readDrawing(name, Buffer.from(content), { chord: 0.0005, ...options });
  const curves = drawing.paths.flatMap((one) => one.curves);
  const length = curves.reduce((sum, curve) => sum + lengthOf(curve), 0);
  const loops = drawing.paths.filter(({ isClosed }) => isClosed).length;
  return { ...drawing, curves, length, loops, bounds: boundsOfCurves(curves).flat() };
}

const near = (values, digits = 3) => values.map((value) => expect.closeTo(value, digits));
const fromDxf = (entities, more, options) => read('a.dxf', dxf(entities, more), options);
const page = (body, root = 'width="100mm" height="100mm" viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${root}>${body}</svg>`;
const fromSvg = (body, root) => read('a.svg', page(body, root));
const line = (x0, y0, x1, y1, more) => entity('LINE', { 10: x0, 20: y0, 11: x1, 21: y1, ...more });

describe('DXF', () => {
  const quarter = (more) => entity('ARC', { 10: 10, 20: 0, 40: 5, 50: 0, 51: 90, ...more });

  it('applies inches once, to blocks too', () => {
    const blocks = { SQUARE: [line(0, 0, 1, 0)] };
    const entities = [entity('INSERT', { 2: 'square', 10: 2, 20: 1 })];
    expect(fromDxf(entities, { units: 1, blocks }).bounds).toEqual(near([50.8, 25.4, 76.2, 25.4]));
    expect(fromDxf(entities, { units: 1, blocks }, { unit: 'in' }).length).toBeCloseTo(25.4, 9);
    expect(fromDxf(entities, { units: 0, blocks }, { unit: 'in' }).length).toBeCloseTo(25.4, 9);
    expect(fromDxf(entities, { units: 0, blocks }).warnings[0]).toMatch(/names no unit/);
  });

  it('honours the extrusion direction of a mirrored arc, bulge and ellipse', () => {
    const down = { 210: 0, 220: 0, 230: -1 };
    expect(pointOn(fromDxf([quarter(down)]).curves[0], 0.5)).toEqual(
      near([-10 - 5 * SQRT1_2, 5 * SQRT1_2]),
    );
    const bulged = entity(
      'LWPOLYLINE',
      { 90: 2 },
      { 10: 0, 20: 0, 42: 1 },
      { 10: 10, 20: 0 },
      down,
    );
    expect(fromDxf([bulged]).bounds).toEqual(near([-10, -5, 0, 0]));
    const half = entity('ELLIPSE', { 10: 5, 20: 0, 11: 4, 21: 0, 40: 0.5, 41: 0, 42: PI, ...down });
    expect(fromDxf([half]).bounds).toEqual(near([1, -2, 9, 0], 2));
  });

  it('turns, mirrors, stretches and repeats nested blocks', () => {
    const blocks = { INNER: [quarter()], OUTER: [entity('INSERT', { 2: 'INNER', 41: -1 })] };
    const placed = (more) => fromDxf([entity('INSERT', { 2: 'OUTER', ...more })], { blocks });
    expect(placed({ 50: 90 }).bounds).toEqual(near([-5, -15, 0, -10]));
    expect(placed({ 70: 3, 71: 2, 44: 20, 45: 20 }).length).toBeCloseTo(15 * PI, 6);
    // A quarter of Ramanujan's perimeter, for half axes of 10 and 5.
    expect(placed({ 41: 2 }).length).toBeCloseTo((PI * (45 - Math.sqrt(35 * 25))) / 4, 2);
  });

  it('reads a rational spline, and one given by its fit points', () => {
    const knots = [0, 0, 0, 1, 1, 1].map((knot) => ({ 40: knot }));
    const weights = [1, SQRT1_2, 1].map((weight) => ({ 41: weight }));
    const arc = entity(
      'SPLINE',
      { 71: 2 },
      ...knots,
      ...weights,
      { 10: 10, 20: 0 },
      { 10: 10, 20: 10 },
      { 10: 0, 20: 10 },
    );
    expect(fromDxf([arc]).length).toBeCloseTo(5 * PI, 2);
    const round = Array.from({ length: 16 }, (_, at) => ({
      11: 10 * Math.cos((at * PI) / 8),
      21: 10 * Math.sin((at * PI) / 8),
    }));
    expect(fromDxf([entity('SPLINE', { 70: 1, 71: 3 }, ...round)])).toMatchObject({
      loops: 1,
      length: expect.closeTo(20 * PI, 1),
    });
  });

  it('joins loose segments, drops doubles, and tells of gaps', () => {
    const sides = [
      line(0, 0, 10, 0),
      line(0, 10, 10, 10.004),
      line(10, 10, 10, 0),
      line(10, 0, 0, 0),
    ];
    expect(fromDxf([...sides, line(0, 10, 0, 0)])).toMatchObject({
      loops: 1,
      duplicates: 1,
      gaps: [],
    });
    const broken = [...sides, line(0, 10, 0, 0.3)];
    expect(fromDxf(broken)).toMatchObject({ loops: 0, gaps: [{ width: expect.closeTo(0.3, 9) }] });
    expect(fromDxf(broken, {}, { join: 0.31 }).loops).toBe(1);
  });

  it('keeps layers apart, and says what it left out', () => {
    const entities = [
      line(0, 0, 1, 0, { 8: 'Cut' }),
      line(1, 0, 3, 0, { 8: '\\U+5F6B' }),
      entity('HATCH'),
    ];
    expect(fromDxf(entities)).toMatchObject({
      layers: ['Cut', '彫'],
      warnings: [expect.stringMatching(/1 HATCH/)],
    });
    expect(fromDxf(entities, {}, { layers: ['cut'] }).length).toBe(1);
    expect(() => fromDxf(entities, {}, { layers: ['Drill'] })).toThrow(/Choose from: Cut, 彫/);
  });

  it('reads a binary file as it does the text', () => {
    const text = dxf([entity('CIRCLE', { 8: '外形', 40: 2, 62: 1, 90: 7, 160: 1, 290: 1 })]);
    expect(read('a.dxf', binaryDxf(text))).toMatchObject({
      layers: ['外形'],
      length: expect.closeTo(4 * PI),
    });
  });

  it('hides all of a block on a frozen layer, but not on one that is off', () => {
    const layers = [entity('LAYER', { 2: 'cold', 70: 1 }), entity('LAYER', { 2: 'off', 62: -7 })];
    const blocks = { b: [entity('LINE', { 8: 'own', 11: 3 }), entity('LINE', { 21: 50 })] };
    const inserts = ['cold', 'off'].map((layer, at) =>
      entity('INSERT', { 8: layer, 2: 'b', 20: at }),
    );
    expect(fromDxf([layers, inserts], { blocks }).bounds).toEqual([0, 1, 3, 1]);
  });

  describe('text', async () => {
    const lettering = { layers: ['lettering'], typeface: await typefaceFor(['lettering']) };
    const written = (...entities) => fromDxf(entities, {}, lettering);
    // An H reaches from the baseline to the height of a capital, and has the same margin on each side.
    const middleOf = ({ bounds: [left, bottom, right, top] }) => [(left + right) / 2, bottom, top];

    it('is left out, with advice, unless its layer is named', () => {
      const entities = [entity('CIRCLE', { 40: 30 }), entity('TEXT', { 1: 'OPEN', 40: 5 })];
      expect(fromDxf(entities)).toMatchObject({
        loops: 1,
        warnings: [expect.stringMatching(/"OPEN".*Lettering/)],
      });
      expect(written(...entities).loops).toBe(6);
      expect(() => fromDxf([entities[1]])).toThrow(/only text.*Lettering/);
    });

    it('stands where its alignment says', () => {
      const text = (groups) =>
        entity('TEXT', { 1: 'H', 40: 10, 10: 99, 20: 99, 11: 5, 21: 7, ...groups });
      expect(middleOf(written(text({ 72: 1 })))).toEqual(near([5, 7, 17], 2));
      expect(middleOf(written(text({ 72: 1, 73: 3 })))).toEqual(near([5, -3, 7], 2));
      expect(middleOf(written(text({ 72: 4, 230: -1 })))).toEqual(near([-5, 2, 12], 2));
      expect(middleOf(written(text({ 72: 5, 10: -35, 20: 7 })))).toEqual(near([-15, 7, 17], 2));
      const [left, , right] = written(text({ 72: 1, 50: 90 })).bounds;
      expect([left, right]).toEqual(near([-5, 5], 2));
    });

    it('is a paragraph without its formatting', () => {
      const drawing = written(
        entity('MTEXT', { 1: '{\\fArial|b1;\\LH}\\PH', 40: 6, 71: 2, 10: 3 }),
      );
      expect([drawing.loops, ...middleOf(drawing)]).toEqual(near([2, 3, -16, 0], 2));
    });

    it('is named when the font cannot write it', () => {
      const { loops, warnings } = written(
        ...['H', '入口'].map((text) => entity('TEXT', { 1: text, 40: 5 })),
      );
      expect([loops, warnings.join()]).toEqual([1, expect.stringContaining('"入口"')]);
    });
  });

  it('refuses a block within itself, endless copies and a cut file', () => {
    const insert = (more) => entity('INSERT', { 2: 'A', ...more });
    expect(() => fromDxf([insert()], { blocks: { A: [insert()] } })).toThrow(/holds itself/);
    expect(() =>
      fromDxf([insert({ 70: 30_000, 71: 30_000 })], { blocks: { A: [quarter()] } }),
    ).toThrow(/over 200,000/);
    expect(() => read('a.dxf', dxf([quarter()]).slice(0, -30))).toThrow(/cut short/);
  });
});

describe('SVG', () => {
  it.each([
    ['<rect x="10" y="10" width="30" height="20" rx="5"/>', 60 + 10 * PI],
    ['<circle cx="50" cy="50" r="10%"/>', 20 * PI],
    ['<ellipse rx="10" ry="5"/>', PI * (45 - Math.sqrt(35 * 25))],
    ['<polygon points="0,0 3,0 3,4"/><polyline points="9,9 9,12"/><line x1="20" x2="22"/>', 17],
    ['<path d="m1 1h3v4zM20 0l3 4L23 9H25V10"/>', 25],
    ['<path d="M0 0a10 10 0 1 0 10 10"/>', 15 * PI],
    ['<path d="M0 0A1 1 0 0110 0"/>', 5 * PI],
    // The parabola y = x² from −1 to 1, ten times as large, twice over.
    ['<path d="M-10 10Q0-10 10 10T30 10"/>', 20 * (Math.sqrt(5) + Math.asinh(2) / 2)],
    ['<path d="M0 0C1 1 2 2 3 3s2 2 3 3"/>', 6 * SQRT2],
    [
      '<g transform="scale(2) rotate(30 5 5)"><path transform="skewX(45)" d="M0 0V5"/></g>',
      10 * SQRT2,
    ],
    [
      '<defs><path id="a" d="M0 0h7"/></defs><use xlink:href="#a" y="1"/><use href="#a" y="2"/>',
      14,
    ],
    [
      '<symbol id="a" viewBox="0 0 1 1"><path d="M0 0h1"/></symbol><use href="#a" width="8" height="8"/>',
      8,
    ],
    ['<path d="M0 0h1"/><g style="display: none"><path d="M0 5h9"/></g>', 1],
  ])('measures %s', (body, length) => {
    expect(fromSvg(body).length).toBeCloseTo(length, 2);
  });

  it('turns Y up, and keeps each arc on its own side', () => {
    expect(fromSvg('<path d="M10 10A5 5 0 0 1 20 10"/>').bounds).toEqual(near([10, 90, 20, 95]));
    expect(fromSvg('<path d="M10 10A5 5 0 0 0 20 10"/>').bounds).toEqual(near([10, 85, 20, 90]));
    expect(fromSvg('<path transform="scale(-1 1)" d="M10 10A5 5 0 0 1 20 10"/>').bounds).toEqual(
      near([-20, 90, -10, 95]),
    );
  });

  it.each([
    ['width="2in" height="1in" viewBox="0 0 96 48"', 50.8],
    ['width="9.6cm" viewBox="0 0 96 48"', 96],
    ['width="72pt" height="72pt"', 25.4],
    ['viewBox="0 0 200 200"', 25.4],
  ])('takes its size from %s', (root, length) => {
    expect(fromSvg('<path d="M0 0h96"/>', root).length).toBeCloseTo(length, 6);
  });

  it('leaves out what a style sheet hides', () => {
    const style = '<style><![CDATA[ .st0, #b {display:none;} .st1{fill:none} ]]></style>';
    const shapes =
      '<g class="x st0"><circle r="9"/></g><circle id="b" r="7"/><circle visibility="hidden" r="8"/><path class="st1" d="M0 0h5"/>';
    expect(read('a.svg', `<svg>${style}${shapes}</svg>`, { unit: 'mm' }).length).toBeCloseTo(5);
  });

  it('refuses a use of itself, and broken XML', () => {
    expect(() => fromSvg('<g id="a"><use href="#a"/></g>')).toThrow(/refers to itself/);
    expect(() => fromSvg('<g>')).toThrow(/XML is broken at line 1/);
  });
});

describe('both formats', () => {
  const sample = () =>
    fromSvg(
      '<g id="a&amp;&lt;b"><rect width="30" height="20" rx="4"/><circle cx="9" cy="9" r="3"/><path d="M40 0q9 9 0 20"/></g>',
    );

  it.each(['dxf', 'svg'])('%s keeps true arcs and layers when written', (extension) => {
    const { paths, length } = sample();
    const back = read(`b.${extension}`, drawingWriter(`b.${extension}`)(paths));
    expect(back).toMatchObject({
      loops: 2,
      layers: ['a&<b'],
      warnings: [],
      length: expect.closeTo(length, 4),
    });
    expect(back.curves.flatMap(({ radius }) => radius ?? []).sort()).toEqual(
      near([3, 4, 4, 4, 4], 5),
    );
  });
});

withCorpus('the drawings of the corpus', () => {
  it('agree with ezdxf and Chromium to 0.5 %', () => {
    const facts = corpusFacts('drawing');
    expect(facts.length).toBeGreaterThan(10);
    for (const [file, { bounds, length, lengthInPixels }] of facts) {
      const ours = read(file, fs.readFileSync(path.join(process.env.KEZURI_CORPUS, file)));
      expect(ours.length / (length ?? (lengthInPixels * 25.4) / 90), file).toBeCloseTo(1, 2);
      const size = bounds && Math.max(bounds[1][0] - bounds[0][0], bounds[1][1] - bounds[0][1]);
      bounds
        ?.flat()
        .forEach((value, at) =>
          expect(Math.abs(ours.bounds[at] - value), file).toBeLessThan(0.005 * size),
        );
    }
  });
});
