import { describe, expect, it } from 'vitest';
import { compileMould } from '../../../../cam/project/mould/compile.js';
import { remarkText } from '../../../../cam/project/mould/source.js';
import { decodeText } from '../../../../kernel/formats/text/encoding.js';
import { curve, THREE_CIRCLES } from '../../../support/moulds.js';

const near = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 6)));
function pointsOf(text) {
  const { faults, features } = compileMould(text);
  expect(faults.map((fault) => remarkText(text, fault))).toEqual([]);
  return features.at(-1).points;
}
const faultIn = (text) => remarkText(text, compileMould(text).faults[0]);
const { SQRT1_2, SQRT2 } = Math;

it('finds the tangent points of figure 6.4', () => {
  // A tangent leans from the line of centres by asin(Δr / d), with clockwise radii negative.
  const circles = [
    [0, 0, -6],
    [20, 10, 6],
    [35, -5, -10],
  ];
  const contacts = circles.flatMap((from, at) => {
    const to = circles[(at + 1) % 3];
    const [dx, dy, dr] = to.map((value, axis) => value - from[axis]);
    const angle = Math.atan2(dy, dx) - Math.asin(dr / Math.hypot(dx, dy));
    return [from, to].map(([x, y, r]) => [x + r * Math.sin(angle), y - r * Math.cos(angle)]);
  });
  const points = pointsOf(THREE_CIRCLES);
  expect(points.map(([x, y]) => [x, y])).toEqual(near([[-6, 0], ...contacts, [-6, 0]]));
  expect(points.reduce((sum, [, , turn]) => sum + turn, 0)).toBeCloseTo(-360, 6);
});

describe('the statements of a curve', () => {
  it.each([
    [
      'an arc between two lines',
      ['SPT/(0,0)', 'LN/*/0PA', '2LR', 'LN/(10,9)/90PA/C', 'EPT/(10,9)'],
      [
        [0, 0, 0],
        [8, 0, 0],
        [10, 2, 90],
        [10, 9, 0],
      ],
    ],
    [
      'lines that run backwards in X and Y',
      ['SPT/(0,0)', 'LN/*/45NA', 'LN/(-3,-9)/90NA/S', 'EPT/(-3,-9)'],
      [
        [0, 0, 0],
        [-3, -3, 0],
        [-3, -9, 0],
      ],
    ],
    [
      'corners given one by one',
      ['SPT/(0,0)', 'LN/(4,0)', 'LN/(4,3)', 'LN/(0,5)'],
      [
        [0, 0, 0],
        [4, 0, 0],
        [4, 3, 0],
        [0, 5, 0],
      ],
    ],
    [
      'an arc of unknown radius',
      ['LN/(0,0),(5,0)', 'CR/*/*/C', 'EPT/(5,8)'],
      [
        [0, 0, 0],
        [5, 0, 0],
        [5, 8, 180],
      ],
    ],
    [
      'an arc tangent to three lines',
      ['SPT/(0,0)', 'LN/*/0PA', 'CR/L#9/*/C', 'LN/(0,6)/0NA/C', 'EPT/(0,6)', '9 #LN/(10,0)/90PA'],
      [
        [0, 0, 0],
        [7, 0, 0],
        [7, 6, 180],
        [0, 6, 0],
      ],
    ],
    [
      'the upper crossing',
      ['SPT/(3,-9)', 'LN/*/90PA', 'CR/O(0,0)/5LR/S', 'EPT/(-4,3)'],
      [
        [3, -9, 0],
        [3, 4, 0],
        [-4, 3, 90],
      ],
    ],
    [
      'the lower crossing',
      ['SPT/(3,-9)', 'LN/*/90PA', 'CR/O(0,0)/5LR/F', 'EPT/(4,3)'],
      [
        [3, -9, 0],
        [3, -4, 0],
        [4, 3, 90],
      ],
    ],
    [
      'a tangent to a circle that is cited before it is given',
      ['SPT/(0,0)', 'LN/C#7/C', '7 #CR/O(10,2)/2LR', 'EPT/(20,0)'],
      [
        [0, 0, 0],
        [20, 0, 0],
      ],
    ],
    [
      'a tangent to two circles',
      [
        '1 #CR/O(0,0)/3RR',
        '2 #CR/O(9,0)/3RR',
        'SPT/(-1,0)',
        'LN/*/90PA',
        'LN/C#1,C#2/S',
        'EPT/(12,3)',
      ],
      [
        [-1, 0, 0],
        [-1, 3, 0],
        [12, 3, 0],
      ],
    ],
    [
      'an arc through a point',
      ['SPT/(0,0)', 'LN/*/0PA', 'CR/(15,5)/5LR/C', 'EPT/(10,10)'],
      [
        [0, 0, 0],
        [10, 0, 0],
        [10, 10, 180],
      ],
    ],
    [
      'a circle through three points',
      ['CR/(1,0),(0,-1),(-1,0)'],
      [
        [1, 0, 0],
        [-1, 0, -180],
        [1, 0, -180],
      ],
    ],
    [
      'a rounded corner',
      ['1 LN/(0,0),(9,0)', '2 LN/(9,0),(9,-9)', 'RD/#1,#2 3RR'],
      [
        [0, 0, 0],
        [6, 0, 0],
        [9, -3, -90],
        [9, -9, 0],
      ],
    ],
    [
      'polar points and crossings',
      [
        '1 PT/RA(2,45)',
        '2 #CR/O(0,0)/5LR',
        '3 #CR/O(6,0)/5LR',
        '4 PT/C#2,C#3/F',
        '5 #LN/P#4/0PA',
        '6 PT/C#2,L#5/F',
        '7 #LN/(7,7)/90PA',
        '8 PT/L#5,L#7',
        'LN/P#1,P#4',
        'LN/P#4,P#6',
        'LN/P#6,P#8',
      ],
      [
        [SQRT2, SQRT2, 0],
        [3, -4, 0],
        [-3, -4, 0],
        [7, -4, 0],
      ],
    ],
    [
      'the point where a tangent touches',
      ['1 #CR/O(0,0)/1LR', `2 PT/C#1,(${SQRT2},0)/S`, 'LN/(0,0),P#2'],
      [
        [0, 0, 0],
        [SQRT1_2, SQRT1_2, 0],
      ],
    ],
  ])('solves %s', (_, lines, points) => expect(pointsOf(curve(1, ...lines))).toEqual(near(points)));

  const hook = curve(1, 'LN/(0,0),(2,0)', 'CR/(2,0),(3,1)/1LR');
  it.each([
    [
      'MOVE CV1 1X,-2Y',
      [
        [1, -2, 0],
        [3, -2, 0],
        [4, -1, 90],
      ],
    ],
    [
      'ROTA CV1 90A',
      [
        [0, 0, 0],
        [0, 2, 0],
        [-1, 3, 90],
      ],
    ],
    [
      'SCAL CV1 2B',
      [
        [0, 0, 0],
        [4, 0, 0],
        [6, 2, 90],
      ],
    ],
    [
      'SYME CV1 L#5\n5 #LN/(0,1)/0PA',
      [
        [0, 2, 0],
        [2, 2, 0],
        [3, 1, -90],
      ],
    ],
    [
      'COPY -CV1\nLN/(0,0),(0,4)',
      [
        [3, 1, 0],
        [2, 0, -90],
        [0, 0, 0],
        [0, 4, 0],
      ],
    ],
    [
      'LOOP(2) 3DX,1DY,90DA\nTRAN CV1\nLEND',
      [
        [0, 0, 0],
        [2, 0, 0],
        [3, 1, 90],
        [3, 3, 0],
        [2, 4, 90],
      ],
    ],
  ])('copies by %j', (lines, points) =>
    expect(pointsOf(`${hook}\nCONTINUE CV2\n${lines}\nCEND CV2`)).toEqual(near(points)),
  );
});

describe('a fault', () => {
  it.each([
    [['SPT/(0,0)', '  LN', 'LN', 'EPT/(5,5)'], /^line 3, column 3: nothing fixes this line/],
    [
      ['SPT/(-9,0)', 'CR/O(0,0)/9RR', 'LN', 'CR/O(1,0)/2RR/C', 'EPT/(3,0)'],
      /^line 4, column 1: the circles .* have no common tangent/,
    ],
    [['SPT/(0,0)', 'CR/O(9,0)/4RR', 'EPT/(13,0)'], /^line 3, .* misses that by 5 mm/],
    [['CR/(0,0),(9,0)/2RR'], /radius of at least 4.5/],
    [['SPT/(0,0)', 'LN/*/0NA', 'EPT/(4,0)'], /line 3, column 1: no line meets|run backwards/],
    [['LN/(0,0),P#40'], /^line 2, column 11: no point, line or circle is numbered 40/],
    [['1 PT/P#2', '2 PT/P#1', 'LN/P#1,(1,1)'], /nothing fixes|depends on it/],
    [['SPT/(0 0)'], /^line 2, column 8: "0" cannot stand here. Write ","/],
    [['5 LN/(0,0),(1,0)', '5 LN/(1,0),(1,1)'], /^line 3, .* numbered 5/],
    [['ENO CV1'], /^line 2, column 1: this is no statement of a curve/],
  ])('in %j is placed and explained', (lines, message) =>
    expect(faultIn(curve(1, ...lines))).toMatch(message),
  );

  it('is found in every statement that cannot be read', () => {
    expect(compileMould('BEGIN CV1\nSPT/(\nEPT/X').faults).toHaveLength(3);
  });
});

describe('a file as people save it', () => {
  const wide = THREE_CIRCLES.replace(/[!-~]/g, (one) =>
    String.fromCharCode(one.charCodeAt(0) + 0xfee0),
  );
  // The Shift-JIS codes of 金型, the full-width digits, and the full-width minus.
  const shiftJis = Buffer.from(
    `* \x8b\xe0\x8c\x5e\r\n${THREE_CIRCLES}\x1a`
      .replace(/\d/g, (digit) => `\x82${String.fromCharCode(0x4f + Number(digit))}`)
      .replaceAll('-', '\x81\x7c'),
    'latin1',
  );
  it.each([
    ['lower case', THREE_CIRCLES.toLowerCase()],
    ['spaced out', THREE_CIRCLES.replace(/[/(),#]/g, ' $&\t').replace(/RR|LR/g, ' $&')],
    ['squeezed', THREE_CIRCLES.replaceAll(' ', '')],
    ['old Mac line ends', THREE_CIRCLES.replaceAll('\n', '\r')],
    ['full-width', wide.replaceAll(' ', '\u3000')],
    ['unnumbered', THREE_CIRCLES.replace(/^\d+ /gm, '')],
    ['Shift-JIS', decodeText(shiftJis)],
    ['UTF-16', decodeText(Buffer.from(`\ufeff${wide}`, 'utf16le'))],
  ])('reads the same in %s', (_, text) => expect(pointsOf(text)).toEqual(pointsOf(THREE_CIRCLES)));

  it('keeps its comments', () => {
    expect(decodeText(shiftJis)).toMatch(/^\* 金型/);
    expect(decodeText(Buffer.from('* 30° là\n', 'latin1'))).toBe('* 30° là\n');
  });
});
