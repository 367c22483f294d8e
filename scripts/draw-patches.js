// Draws the fifteen kinds of patch for the manual, from the samples that their tests use.
import fs from 'node:fs';
import { compileMould } from '../dist/cam/project/mould/compile.js';
import { arcBetween, line } from '../dist/kernel/geometry/planar/curve.js';
import { add, cross, dot, subtract, unit } from '../dist/kernel/geometry/vector.js';
import { extentOf } from '../dist/kernel/geometry/vector2.js';
import { netOfElement } from '../dist/kernel/model/features/element.js';
import { ELEMENT_KINDS } from '../dist/kernel/mould/element-kinds.js';
import { sampleOf } from '../test/support/moulds.js';

const [WIDTH, HEIGHT, COLUMNS] = [180, 150, 5];
const TOWARDS_EYE = [0.43, -0.75, 0.5];
const LIGHT = unit([-0.2, -0.4, 0.9]);
const [ALONG, ACROSS] = ['#2f5fcf', '#d9642b'];

function netOf(kind) {
  const { features } = compileMould(sampleOf(kind));
  const trackOf = (name) => {
    const { points } = features.find((feature) => feature.name === name);
    return points.slice(1).map(([x, y, turn], at) => {
      const ends = [points[at].slice(0, 2), [x, y]];
      return turn === 0 ? line(...ends) : arcBetween(...ends, (turn * Math.PI) / 180);
    });
  };
  return netOfElement(features.at(-1), { value: Number, chord: 0.12 }, trackOf);
}

function drawing(kind, at) {
  const { points } = netOf(kind);
  const seen = ([x, y, z]) => [0.87 * x + 0.5 * y, 0.25 * x - 0.43 * y - 0.87 * z];
  const rows = points.map((row) => row.map(seen));

  const [low, high] = extentOf(rows.flat());
  const scale = Math.min((WIDTH - 30) / (high[0] - low[0]), (HEIGHT - 45) / (high[1] - low[1]));
  const middle = [WIDTH * ((at % COLUMNS) + 0.5), HEIGHT * (Math.floor(at / COLUMNS) + 0.43)];
  const placed = (point) =>
    point.map((value, axis) =>
      (middle[axis] + scale * (value - (low[axis] + high[axis]) / 2)).toFixed(1),
    );
  const path = (run) => `M${run.map(seen).map(placed).join('L')}`;
  const quads = points.slice(1).flatMap((next, row) =>
    next.slice(1).map((_, column) => {
      const [a, b, c, d] = [
        points[row][column],
        next[column],
        next[column + 1],
        points[row][column + 1],
      ];
      const lit = Math.abs(dot(unit(cross(subtract(c, a), subtract(d, b))), LIGHT));
      const grey = `hsl(216,14%,${Math.round(58 + 32 * lit)}%)`;
      const edges = [
        [column === 0, ALONG, a, b],
        [column + 2 === next.length, ALONG, d, c],
        [row === 0, ACROSS, a, d],
        [row + 2 === points.length, ACROSS, b, c],
      ].flatMap(([isEdge, colour, ...ends]) =>
        isEdge ? `<path stroke="${colour}" stroke-width="2.5" d="${path(ends)}"/>` : [],
      );
      const face = `<path fill="${grey}" stroke="${grey}" stroke-width="0.6" d="${path([a, b, c, d])}Z"/>`;
      return { depth: dot(add(add(a, c), add(b, d)), TOWARDS_EYE), text: face + edges.join('') };
    }),
  );
  return [
    ...quads.sort((one, other) => one.depth - other.depth).map(({ text }) => text),
    `<text x="${middle[0]}" y="${middle[1] + HEIGHT / 2}" fill="#1c222b" text-anchor="middle">${kind}</text>`,
  ].join('\n');
}

fs.writeFileSync(
  new URL('../docs/patches.svg', import.meta.url),
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${COLUMNS * WIDTH} ${3 * HEIGHT}" fill="none" font-family="sans-serif" font-size="14">
<rect width="100%" height="100%" fill="#fff"/>
${ELEMENT_KINDS.map(drawing).join('\n')}
</svg>\n`,
);
