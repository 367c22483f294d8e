// Models written as a user would draw them.
import { expect } from 'vitest';
import { History } from '../../kernel/model/history.js';
import { modelSchema } from '../../kernel/model/model.js';
import { Drafting } from '../../kernel/sketch/drafting.js';
import { TOOLS } from '../../kernel/sketch/tools.js';
import { Topology } from '../../kernel/solid/topology/topology.js';
import { expectSolid } from './solids.js';

export const blank = () => new Drafting({ entities: [], constraints: [] });

/** Each click is a place, or a click with what it caught and what was typed. */
export function draw(drafting, tool, clicks, options = {}) {
  TOOLS[tool].draw(
    drafting,
    clicks.map((click) => (Array.isArray(click) ? { at: click } : click)),
    options,
  );
  return drafting;
}

/** Lines through corners, and back to the first unless it is `open`. Their ids follow those of the corners. */
export function outline(corners, drafting = blank(), open = false) {
  const points = corners.map((at) => drafting.addPoint(at));
  points
    .slice(0, open ? -1 : undefined)
    .forEach((point, at) => drafting.addShape('line', [point, points[(at + 1) % points.length]]));
  return drafting;
}

/** Its bottom, right, top and left sides are 5 to 8. */
export const rectangle = (x0, y0, x1, y1, drafting = blank()) =>
  draw(drafting, 'rectangle', [
    [x0, y0],
    [x1, y1],
  ]);

export const disc = (x, y, radius, drafting = blank()) =>
  draw(drafting, 'circle', [
    [x, y],
    [x + radius, y],
  ]);

export const sketch = (name, plane, drafting) => ({
  name,
  type: 'sketch',
  plane,
  ...drafting.sketch,
});

/** A sketch, and its extrusion: a new body unless `more` says otherwise. */
export function pad(name, plane, drafting, distance, more = {}) {
  return [
    sketch(`${name} sketch`, plane, drafting),
    { name, type: 'extrude', sketch: `${name} sketch`, operation: 'new', distance, ...more },
  ];
}

export function rebuilt(features, more = {}, history = new History(() => expect.unreachable())) {
  return history.rebuild(modelSchema.parse({ features: features.flat(Infinity), ...more }));
}

/** The one body of a model with no failure. A round face's chords may stray by 0.01 mm. */
export async function bodyOf(features, volume, tolerance = 1e-6, more = {}) {
  const { failures, results, solids } = await rebuilt(features, more);
  expect(failures).toEqual([]);
  expect(results).toHaveLength(1);
  const solid = expectSolid(solids.get(results[0]), volume, tolerance);
  expect(solid.faces.filter(({ name }) => /margin/.test(name))).toEqual([]);
  return solid;
}

export async function failureOf(features, more) {
  return (await rebuilt(features, more)).failures[0]?.message;
}

/** The names of the edges whose every vertex passes a test. */
export function edgesWhere(solid, passes = () => true) {
  const topology = new Topology(solid);
  return topology.edges
    .filter(({ vertices }) => vertices.every((vertex) => passes(topology.place(vertex))))
    .map((edge) => topology.nameOf(edge));
}

export function surfaceCounts({ faces }) {
  return faces.reduce(
    (counts, { surface: { type } }) => ({ ...counts, [type]: (counts[type] ?? 0) + 1 }),
    {},
  );
}
