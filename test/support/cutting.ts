// Jobs from drawings and from projects, each expected to pass.

import { expect } from 'vitest';

import { attemptCut } from '../../cam/job/cut.js';
import { drawingJob } from '../../cam/job/drawing-job.js';
import { jobFor } from '../../cam/project/project-job.js';
import { projectSchema } from '../../cam/project/project.js';
import { createHeightField, HeightStock } from '../../cam/stock/height-field.js';
import { parseTools, profileOf } from '../../cam/tooling/tool.js';
import { readDrawing } from '../../kernel/formats/drawings/drawing-files.js';
import { History } from '../../kernel/model/history.js';
import { buildOf } from '../../main/app/build.js';
import { plan } from '../../main/app/plan.js';
import { segmentsOf } from './jobs.js';

function passed({ result, posted, setup }) {
  expect(result.findings).toEqual([]);
  return {
    ...result,
    setup,
    text: posted.map(({ text }) => text).join(''),
    notes: result.warnings.join('\n'),
  };
}

export async function cutPaths(paths, tools, asked, more = {}) {
  const { setup, settings, drawn } = drawingJob(
    paths,
    { tools: parseTools(tools), origin: 'model', ...more },
    asked,
  );
  return passed(await attemptCut(setup, settings, { selection: { drawn } }));
}

/** SVG shapes, in millimetres with Y up. */
export function cutShapes(shapes, ...rest) {
  const svg = `<svg width="100mm" height="100mm" viewBox="0 -100 100 100"><g transform="scale(1 -1)">${shapes}</g></svg>`;
  return cutPaths(readDrawing('a.svg', Buffer.from(svg), { chord: 0.001 }).paths, ...rest);
}

/** The last of the setups. */
export async function cutModel(features, ...setups) {
  const project = projectSchema.parse({
    formatVersion: 2,
    features: features.flat(Infinity),
    setups: setups.map((setup, at) => ({
      name: `${at}`,
      origin: 'model',
      material: 'mdf',
      ...setup,
    })),
  });
  return passed(await planProject(project));
}

/** Its last setup, as the command line and the window plan it. */
export async function planProject(project, options = {}) {
  const history = new History(() => expect.unreachable());
  return plan(await jobFor(project, buildOf(history, project), project.setups.at(-1)), options);
}

/** One operation, with the one tool. */
export const only = (strategy, tool, settings, picks) => ({
  tools: [tool],
  operations: [{ strategy, tool: 1, settings, ...picks }],
});

export function heightAt({ remains: { grid, heights } }, x, y) {
  const [column, row] = [(x - grid.box[0][0]) / grid.cellX, (y - grid.box[0][1]) / grid.cellY].map(
    Math.floor,
  );
  return grid.box[0][2] + heights[row * grid.columns + column];
}

export const cutsOf = ({ text }) => segmentsOf(text).filter(({ feed }) => feed > 0);

/**
 * The widest cut of any level move: the volume that the simulator loses while the tool goes a
 * quarter of its diameter, over that length and the depth.
 */
export function peakEngagement(result, depth) {
  const [tool] = result.setup.tools;
  const [stock, shape] = [
    new HeightStock(createHeightField(result.remains.grid.box, 0.04)),
    profileOf(tool),
  ];
  let [peak, length] = [0, 0];
  for (const { from, to } of segmentsOf(result.text)) {
    const run = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const pieces = Math.ceil(run / 0.1) || 1;
    const place = (piece) =>
      from.map((start, axis) => start + ((to[axis] - start) * piece) / pieces);
    for (let piece = 0; piece < pieces; piece++) {
      stock.cut(shape, [...place(piece), ...place(piece + 1)]);
      length += run / pieces;
      if (from[2] === to[2] && length < tool.diameter / 4) continue;
      const volume = stock.takeRemoved();
      if (from[2] === to[2]) peak = Math.max(peak, volume / length / depth);
      length = 0;
    }
  }
  return peak;
}
