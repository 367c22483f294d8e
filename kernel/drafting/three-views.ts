import { PAPER, type Page } from '../formats/drawings/pdf.js';
import { boundsOf, sizeOf } from '../geometry/box.js';
import { BASE_PLANES, seenIn } from '../geometry/frame.js';
import { Nodes } from '../geometry/planar/nodes.js';
import { shortNumber } from '../geometry/scalar.js';
import { MILLIMETRES_PER } from '../geometry/units.js';
import {
  distance2d,
  heading,
  leftOf,
  subtract2d,
  lerp2d,
  toward,
  type Vec,
} from '../geometry/vector2.js';
import { facetsOf, type FacedMesh } from '../solid/faces/facets.js';
import { linesOf } from './hidden-lines.js';
const [MARGIN, BLOCK, BETWEEN, STAND_OFF] = [10, 16, 26, 9];
const SCALES = [50, 20, 10, 5, 2, 1, 1 / 2, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200];

/** The front, with the top above it and the right side beside it: third angle, at the largest standard scale that fits. */
export function threeViews(
  mesh: FacedMesh,
  title: string,
  unit: 'mm' | 'in',
  chordTolerance: number,
): Page {
  const bounds = boundsOf(mesh.positions);
  const [width, depth, height] = sizeOf(bounds);
  const room = [PAPER[0] - 2 * MARGIN - BETWEEN - 40, PAPER[1] - 2 * MARGIN - BLOCK - BETWEEN - 28];
  const scale =
    SCALES.find((one) => one * (width + depth) <= room[0] && one * (height + depth) <= room[1]) ??
    SCALES[SCALES.length - 1];
  const page: Page = { lines: { visible: [], hidden: [], thin: [] }, arrows: [], texts: [], scale };
  const front: Vec = [
    MARGIN + 22 + (room[0] - scale * (width + depth)) / 2,
    MARGIN + BLOCK + 18 + (room[1] - scale * (height + depth)) / 2,
  ];
  const top = toward(front, [0, scale * height + BETWEEN]);
  const facets = facetsOf(mesh);
  for (const [plane, corner] of [
    ['XZ', front],
    ['XY', top],
    ['YZ', toward(front, [scale * width + BETWEEN, 0])],
  ] as const) {
    const frame = BASE_PLANES[plane];
    const { visible, hidden } = linesOf(facets, frame, 4 * chordTolerance);
    const onPaper = (ends: Vec[]): Vec[] =>
      ends.map((point) => toward(corner, subtract2d(point, seenIn(frame, bounds[0])), scale));
    page.lines.visible = page.lines.visible.concat(strung(visible.map(onPaper)));
    page.lines.hidden = page.lines.hidden.concat(strung(hidden.map(onPaper)));
  }
  const text = (length: number): string =>
    shortNumber(length / MILLIMETRES_PER[unit], unit === 'in' ? 3 : 2);
  addDimension(page, toward(front, [scale * width, 0]), front, text(width));
  addDimension(page, front, toward(front, [0, scale * height]), text(height));
  addDimension(page, top, toward(top, [0, scale * depth]), text(depth));
  addBorder(page, [
    title,
    `Scale ${scale >= 1 ? `${scale}:1` : `1:${Math.round(1 / scale)}`}`,
    unit === 'in' ? 'Inches' : 'Millimetres',
    'Third angle',
  ]);
  return page;
}

/** Joins lines end to end and draws each once, so that dashes run on evenly. */
function strung(lines: readonly Vec[][]): Vec[][] {
  const nodes = new Nodes(1e-3);
  const onward = new Map<number, Set<number>>();
  for (const ends of lines) {
    const [from, to] = ends.map((end) => nodes.of(end));
    if (from !== to)
      for (const [one, other] of [
        [from, to],
        [to, from],
      ])
        onward.set(one, (onward.get(one) ?? new Set<number>()).add(other));
  }
  const strings: Vec[][] = [];
  for (const start of [
    ...[...onward].filter(([, next]) => next.size !== 2).map(([node]) => node),
    ...onward.keys(),
  ]) {
    while (onward.get(start)?.size) {
      const string = [start];
      for (
        let node = start, next;
        (next = onward.get(node)?.values().next().value) !== undefined;
        node = next
      ) {
        onward.get(node)?.delete(next);
        onward.get(next)?.delete(node);
        string.push(next);
      }
      strings.push(string.map((node) => nodes.places[node]));
    }
  }
  return strings;
}

/** Draws a dimension to the left of the way from one corner to the other. */
function addDimension({ lines, arrows, texts }: Page, from: Vec, to: Vec, text: string): void {
  const forward = heading(from, to);
  const out = leftOf(forward);
  const ends = [from, to].map((end) => toward(end, out, STAND_OFF));
  lines.thin.push(
    ends,
    ...[from, to].map((end) => [toward(end, out, 1.5), toward(end, out, STAND_OFF + 2)]),
  );
  const inward = distance2d(from, to) > 8 ? 3 : -3;
  ends.forEach((tip, end) =>
    arrows.push([
      tip,
      ...[0.5, -0.5].map((side) =>
        toward(toward(tip, forward, end === 0 ? inward : -inward), out, side),
      ),
    ]),
  );
  const isUpright = forward[0] === 0;
  texts.push({
    text,
    size: 3.5,
    isUpright,
    isCentred: true,
    at: toward(lerp2d(ends[0], ends[1], 0.5), isUpright ? [-1.2, 0] : [0, 1.2]),
  });
}

function addBorder({ lines, texts }: Page, cells: readonly string[]): void {
  const [right, top] = [PAPER[0] - MARGIN, PAPER[1] - MARGIN];
  lines.visible.push(
    [
      [MARGIN, MARGIN],
      [right, MARGIN],
      [right, top],
      [MARGIN, top],
      [MARGIN, MARGIN],
    ],
    [
      [MARGIN, MARGIN + BLOCK],
      [right, MARGIN + BLOCK],
    ],
  );
  cells.forEach((text, at) => {
    const left = at === 0 ? MARGIN : right - 34 * (cells.length - at);
    if (at > 0)
      lines.thin.push([
        [left, MARGIN],
        [left, MARGIN + BLOCK],
      ]);
    texts.push({
      text: text.slice(0, 48),
      at: [left + 4, MARGIN + 6.3],
      size: at === 0 ? 5.5 : 3.8,
    });
  });
}
