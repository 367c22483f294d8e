import { InputError } from '../errors/input-error.js';
import { dxfNumber, dxfOf } from '../formats/drawings/write.js';
import { extensionOf } from '../formats/meshes/mesh-files.js';
import { encodeLines } from '../formats/text/text.js';
import { halvesOf } from '../geometry/mesh/edges.js';
import { range, shortNumber } from '../geometry/scalar.js';
import { extentOf, type Vec } from '../geometry/vector2.js';
import { footOf, PENS } from './art.js';
import { pieceName } from './marking.js';
import { wholeArt } from './pages.js';
import { patternPdf } from './pattern-pdf.js';
import type { Pattern } from './pattern.js';

type Writer = (pattern: Pattern) => Uint8Array | Promise<Uint8Array>;

const WRITERS = new Map<string, Writer>([
  ['pdf', patternPdf],
  ['svg', patternSvg],
  ['dxf', patternDxf],
  ['obj', patternObj],
]);

export function patternWriter(file: string): Writer {
  const writer = WRITERS.get(extensionOf(file));
  if (writer) return writer;
  throw new InputError(`${file}: end its name in .pdf, .svg, .dxf or .obj.`);
}

/** Its labels are all our own, and hold nothing that needs escaping. */
function patternSvg(pattern: Pattern): Uint8Array {
  const { fills, lines, labels } = wholeArt(pattern);
  const [, high] = extentOf([
    ...lines.flatMap(({ points }) => points),
    ...labels.map(({ at, size, text, isFromLeft }): Vec => [
      at[0] + (isFromLeft ? 0.6 * size * text.length : 0),
      at[1],
    ]),
  ]);
  const [width, height] = high.map(Math.ceil);
  const pair = ([x, y]: Vec): string[] => [shortNumber(x, 4), shortNumber(height - y, 4)];
  const data = (points: readonly Vec[], isClosed = true): string =>
    `M${points.map((point) => pair(point).join(' ')).join('L')}${isClosed ? 'Z' : ''}`;
  const group = (id: string, style: string, members: string[]): string[] =>
    [`  <g id="${id}" ${style}>`].concat(
      members.map((member) => `    ${member}`),
      '  </g>',
    );
  return encodeLines([
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}">`,
    ...group(
      'colours',
      'stroke="none"',
      fills.map(
        ({ colour, loops }) =>
          `<path fill="${colour}" d="${loops.map((loop) => data(loop)).join('')}"/>`,
      ),
    ),
    ...Object.entries(PENS).flatMap(([name, pen]) =>
      group(
        name,
        `fill="none" stroke="${pen.colour}" stroke-width="${pen.width}" stroke-linejoin="round" stroke-dasharray="${pen.dashes.join(' ') || 'none'}"`,
        lines
          .filter((line) => line.pen === name)
          .map(({ points, isClosed = false }) => `<path d="${data(points, isClosed)}"/>`),
      ),
    ),
    ...group(
      'labels',
      'font-family="Helvetica, Arial, sans-serif"',
      labels.map((label) => {
        const [x, y] = pair(footOf(label));
        return `<text x="${x}" y="${y}" font-size="${shortNumber(label.size, 2)}" text-anchor="${label.isFromLeft ? 'start' : 'middle'}">${label.text}</text>`;
      }),
    ),
    '</svg>',
  ]);
}

function patternDxf(pattern: Pattern): Uint8Array {
  const { lines, labels } = wholeArt(pattern);
  const point = (code: number, [x, y]: Vec): (string | number)[] => [
    code,
    dxfNumber(x),
    code + 10,
    dxfNumber(y),
  ];
  const polylines = lines.flatMap(({ pen, points, isClosed = false }) =>
    [
      [0, 'POLYLINE', 8, pen, 62, PENS[pen].dxfColour, 66, 1],
      point(10, [0, 0]),
      [70, Number(isClosed)],
      points.flatMap((at) => [0, 'VERTEX', 8, pen, ...point(10, at)]),
      [0, 'SEQEND', 8, pen],
    ].flat(),
  );
  // A DXF's height is that of a capital.
  const texts = labels.flatMap((label) =>
    [
      [0, 'TEXT', 8, 'labels'],
      point(10, footOf(label)),
      [40, dxfNumber(0.7 * label.size), 1, label.text, 72, Number(!label.isFromLeft)],
      point(11, footOf(label)),
    ].flat(),
  );
  return dxfOf(polylines.concat(texts));
}

/** The mesh, with a group for each piece, and each corner's flat place as its `vt`. */
function patternObj({ mesh, places, pieceOf, pieces }: Pattern): Uint8Array {
  const numbers = new Map<string, number>();
  const groups = range(pieces).map((piece) => [`g ${pieceName(piece)}`]);
  pieceOf.forEach((piece, triangle) => {
    const corners = halvesOf(triangle).map((corner) => {
      // Corners of different vertices may meet in the plane, and still be apart.
      const key = `${places[2 * corner]} ${places[2 * corner + 1]}#${mesh.triangles[corner]}`;
      if (!numbers.has(key)) numbers.set(key, numbers.size + 1);
      return `${mesh.triangles[corner] + 1}/${numbers.get(key)}`;
    });
    groups[piece].push(`f ${corners.join(' ')}`);
  });
  return encodeLines([
    '# A flat pattern. Both v and vt are in millimetres.',
    ...range(mesh.positions.length / 3).map(
      (at) => `v ${mesh.positions.subarray(3 * at, 3 * at + 3).join(' ')}`,
    ),
    ...[...numbers.keys()].map((key) => `vt ${key.split('#')[0]}`),
    ...groups.flat(),
  ]);
}
