// A part of 50 features rebuilt after an edit, and a sketch of 100 curves dragged in the browser.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { History } from '../dist/kernel/model/history.js';
import { modelSchema } from '../dist/kernel/model/model.js';
import { Drafting } from '../dist/kernel/sketch/drafting.js';
import { solveSketch } from '../dist/kernel/sketch/solve.js';
import { TOOLS } from '../dist/kernel/sketch/tools.js';
import { chromiumPath, launchBrowser, openWindow } from '../test/support/browser.js';
import { serve } from '../test/support/server.js';
import { printTable, timed } from './measure.js';

const DRAG_STEPS = 40;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function sketch(name, plane, draw) {
  const drafting = new Drafting({ entities: [], constraints: [] });
  draw(drafting);
  return { name, type: 'sketch', plane, ...drafting.sketch };
}

/** Every sketch lies on the plate's top, so a change of its thickness leaves no feature as it was. */
function plate() {
  const rectangle = (from, to) => (drafting) =>
    TOOLS.rectangle.draw(drafting, [{ at: from }, { at: to }]);
  const corners = (feature) =>
    [5, 6, 7, 8].map((side) => [side, 5 + (side % 4)].map((id) => `${feature}/side ${id}`));
  const features = [
    sketch('outline', 'XY', rectangle([0, 0], [200, 80])),
    { name: 'plate', type: 'extrude', sketch: 'outline', operation: 'new', distance: 'thickness' },
  ];
  const add = (feature) =>
    features.push({ ...feature, body: features.findLast(({ type }) => type !== 'sketch').name });
  for (let bay = 0; bay < 8; bay++) {
    const left = 6 + 24 * bay;
    features.push(sketch(`outline ${bay}`, 'plate/end', rectangle([left, 10], [left + 18, 50])));
    add({
      name: `bay ${bay}`,
      type: 'extrude',
      sketch: `outline ${bay}`,
      operation: bay % 2 ? 'add' : 'cut',
      distance: 5,
    });
    add({ name: `corners ${bay}`, type: 'fillet', radius: 3, edges: corners(`bay ${bay}`) });
    add({
      name: `rim ${bay}`,
      type: 'chamfer',
      distance: 1,
      edges: [[`bay ${bay}/side 5`, bay % 2 ? `bay ${bay}/end` : 'plate/end']],
    });
    features.push(
      sketch(`place ${bay}`, 'plate/end', (drafting) => drafting.addPoint([left + 9, 65])),
    );
    add({
      name: `hole ${bay}`,
      type: 'hole',
      sketch: `place ${bay}`,
      kind: 'counterbored',
      size: 'M5',
    });
  }
  return features;
}

async function benchRebuild() {
  const features = plate();
  const history = new History(() => undefined);
  let thickness = 10;
  const rebuild = async (edited) => {
    const rebuilt = await history.rebuild(
      modelSchema.parse({ parameters: { thickness }, features: edited }),
    );
    if (rebuilt.failures.length > 0) throw new Error(rebuilt.failures[0].message);
    return rebuilt;
  };
  let depth = 6;
  const runs = {
    'First build': await timed(() => rebuild(features), 1),
    'Edit at the start': await timed(() => (thickness++, rebuild(features))),
    'Edit at the end': await timed(() =>
      rebuild(features.with(-1, { ...features.at(-1), depth: ++depth })),
    ),
  };
  printTable(
    `A part of ${features.length} features`,
    Object.entries(runs).map(([work, { seconds, result }]) => ({
      work,
      rebuilt: result.recomputed.length,
      seconds,
      'against the first': seconds / runs['First build'].seconds,
    })),
  );
}

/** One comb, every line level or plumb and its teeth all equal, so that a drag moves the whole of it. */
function comb(drafting) {
  const corners = Array.from({ length: 98 }, (_, at) => [4 * (at >> 1), (at + 1) & 2 ? 30 : 20]);
  const points = [...corners, [192, 0], [0, 0]].map((at) => drafting.addPoint(at));
  const lines = points.map((point, at) =>
    drafting.addShape('line', [point, points[(at + 1) % 100]]),
  );
  lines.forEach((line, at) => {
    const [from, to] = drafting.shape(line).points.map((id) => drafting.at(id));
    if (at !== 97 && at !== 99)
      drafting.constrain(from[0] === to[0] ? 'vertical' : 'horizontal', [line]);
    if (at > 1 && at < 97) drafting.constrain('equal', [lines[at % 2], line]);
  });
}

async function dragInBrowser(feature) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'kezuri-bench-'));
  const file = path.join(folder, 'comb.kezuri');
  fs.writeFileSync(file, JSON.stringify({ formatVersion: 2, features: [feature] }));
  const [server, browser] = [await serve(folder, [file]), await launchBrowser()];
  const app = await openWindow(browser, server.url);
  await app.row('comb').click();
  await app.button('Edit the sketch').click();
  await app.rest();
  const dot = await app.page.locator('circle[data-id="2"]').elementHandle();
  const { x, y, width } = await dot.boundingBox();
  await app.page.mouse.move(x + width / 2, y + width / 2);
  await app.page.mouse.down();
  const times = [];
  for (let step = 1; step <= DRAG_STEPS; step++) {
    await dot.evaluate((element) => {
      globalThis.followed = new Promise((resolve) => {
        const time = ({ timeStamp }) =>
          new globalThis.MutationObserver(() => resolve(performance.now() - timeStamp)).observe(
            element,
            { attributes: true },
          );
        globalThis.addEventListener('pointermove', time, { once: true, capture: true });
      });
    });
    await app.page.mouse.move(x + width / 2, y - 4 - 2 * step);
    times.push(await app.page.evaluate(() => globalThis.followed));
  }
  await Promise.all([browser.close(), server.stop()]);
  fs.rmSync(folder, { recursive: true });
  return median(times);
}

async function benchDrag() {
  const feature = sketch('comb', 'XY', comb);
  const times = [];
  let { entities } = feature;
  for (let step = 1; step <= DRAG_STEPS; step++) {
    const drag = { points: [{ id: 2, to: [0, 30 + step / 2] }] };
    const { seconds, result } = await timed(
      () => solveSketch({ ...feature, entities }, Number, drag),
      1,
    );
    ({ entities } = result);
    times.push(1000 * seconds);
  }
  const [solve, whole] = [median(times), chromiumPath ? await dragInBrowser(feature) : NaN];
  printTable(`Dragging 100 lines, held by ${feature.constraints.length} constraints`, [
    { 'solve ms': solve, 'pointer to picture ms': whole, 'against the solve': whole / solve },
  ]);
}

export async function benchModelling() {
  await benchRebuild();
  await benchDrag();
}
