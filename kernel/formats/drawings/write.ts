import { addTo } from '../../geometry/lists.js';
import {
  boundsOfCurves,
  endsOf,
  isCircle,
  partOf,
  reversed,
  type Curve,
} from '../../geometry/planar/curve.js';
import { DEGREE, shortNumber } from '../../geometry/scalar.js';
import { wrapped, type Vec } from '../../geometry/vector2.js';
import { encodeLines } from '../text/text.js';
import type { Path } from './join.js';

export const dxfNumber = (value: number): string =>
  (Number(value.toFixed(9)) + 0).toFixed(9).replace(/0+$/, '0');

export function writeDxf(paths: readonly Path[]): Uint8Array {
  const entities = paths.flatMap(({ layer, curves }) => {
    const name = layer.replace(/[^ -~]/g, (letter) =>
      /\p{C}/u.test(letter) ? '_' : `\\U+${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
    return curves.flatMap((curve) => groupsOf(curve, name));
  });
  return dxfOf(entities);
}

/** R12, which everything reads, with `$INSUNITS` for those that look for it. */
export function dxfOf(entities: readonly (string | number)[]): Uint8Array {
  const header = [
    0,
    'SECTION',
    2,
    'HEADER',
    9,
    '$ACADVER',
    1,
    'AC1009',
    9,
    '$INSUNITS',
    70,
    4,
    0,
    'ENDSEC',
  ];
  return encodeLines(
    [...header, 0, 'SECTION', 2, 'ENTITIES', ...entities, 0, 'ENDSEC', 0, 'EOF'].map(String),
  );
}

function groupsOf(curve: Curve, layer: string): (string | number)[] {
  const start = (type: string): (string | number)[] => [0, type, 8, layer];
  const point = (code: number, [x, y]: Vec): (string | number)[] => [
    code,
    dxfNumber(x),
    code + 10,
    dxfNumber(y),
  ];
  if (curve.kind === 'line')
    return [...start('LINE'), ...point(10, curve.from), ...point(11, curve.to)];
  if (curve.kind === 'polyline')
    return [
      ...start('POLYLINE'),
      66,
      1,
      ...point(10, [0, 0]),
      ...curve.points.flatMap((at) => [...start('VERTEX'), ...point(10, at)]),
      ...start('SEQEND'),
    ];
  const arc = curve.sweep > 0 ? curve : reversed(curve);
  const round = [...point(10, arc.centre), 40, dxfNumber(arc.radius)];
  const [from, to] = [arc.start, arc.start + arc.sweep].map((angle) =>
    dxfNumber(wrapped(angle) / DEGREE),
  );
  return isCircle(arc)
    ? [...start('CIRCLE'), ...round]
    : [...start('ARC'), ...round, 50, from, 51, to];
}

/** Writes paths in millimetres, on a page that just holds them. */
export function writeSvg(paths: readonly Path[]): Uint8Array {
  const [low, high] = boundsOfCurves(paths.flatMap(({ curves }) => curves));
  const [width, height] = [0, 1].map((axis) =>
    shortNumber(Math.max(high[axis] - low[axis], 0.1), 6),
  );
  const layers = new Map<string, string[]>();
  for (const path of paths)
    addTo(
      layers,
      path.layer,
      `    <path d="${pathData(path, ([x, y]) => `${shortNumber(x - low[0], 6)} ${shortNumber(high[1] - y, 6)}`)}"/>`,
    );
  const escaped = (text: string): string =>
    text.replace(/\p{C}/gu, '_').replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return encodeLines([
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="0 0 ${width} ${height}" fill="none" stroke="black" stroke-width="0.1">`,
    ...[...layers].flatMap(([layer, lines]) => [
      `  <g id="${escaped(layer)}">`,
      ...lines,
      '  </g>',
    ]),
    '</svg>',
  ]);
}

function pathData({ curves, isClosed }: Path, text: (point: Vec) => string): string {
  const steps = curves.flatMap((curve) => {
    if (curve.kind !== 'arc')
      return (curve.kind === 'line' ? [curve.to] : curve.points.slice(1)).map(
        (point) => `L${text(point)}`,
      );
    // The centre of an arc near half a turn is ill fixed by its ends, so none is that long.
    const count = Math.ceil(Math.abs(curve.sweep) / (0.7 * Math.PI));
    const radius = shortNumber(curve.radius, 6);
    return Array.from(
      { length: count },
      (_, at) =>
        `A${radius} ${radius} 0 0 ${Number(curve.sweep < 0)} ${text(endsOf(partOf(curve, at / count, (at + 1) / count))[1])}`,
    );
  });
  return `M${text(endsOf(curves[0])[0])}${steps.join('')}${isClosed ? 'Z' : ''}`;
}
