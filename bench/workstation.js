// The built workstation in Chromium, with heavy work. A turn is drawn by software unless there is a graphics card.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeMesh } from '../dist/kernel/index.js';
import { chromiumPath, launchBrowser, openWindow } from '../test/support/browser.js';
import { serve } from '../test/support/server.js';
import { landscape, rowsOfMoves } from './landscape.js';
import { printTable, timed } from './measure.js';

const PATIENCE_MILLISECONDS = 600_000;
const DRAG_STEPS = 20;

/** Runs in the page. A long task is one during which the window answers nothing. */
function watchForFreezes() {
  globalThis.longestFreeze = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries())
      globalThis.longestFreeze = Math.max(globalThis.longestFreeze, duration);
  }).observe({ type: 'longtask' });
}

function nextFrame(page) {
  return page.evaluate(() => new Promise((resolve) => globalThis.requestAnimationFrame(resolve)));
}

async function millisecondsOf(work) {
  return Math.round(1000 * (await timed(work, 1)).seconds);
}

async function frameTimeInATurn({ page, rest }) {
  await rest();
  await page.mouse.move(350, 600);
  await page.mouse.down();
  const times = [];
  for (let step = 1; step <= DRAG_STEPS; step++)
    times.push(
      await millisecondsOf(() => page.mouse.move(350 + 4 * step, 600).then(() => nextFrame(page))),
    );
  await page.mouse.up();
  await rest();
  return times.sort((a, b) => a - b)[DRAG_STEPS / 2];
}

async function withPart(app, file) {
  const { page } = app;
  const opening = await timed(async () => {
    await app.choose(file);
    await page.getByRole('tree', { name: 'Bodies' }).waitFor();
  }, 1);
  const turn = await frameTimeInATurn(app);
  await page.keyboard.press('Control+Enter');
  await app.button('Cancel').waitFor();
  await page.waitForTimeout(1000);
  const cancel = await millisecondsOf(async () => {
    await page.keyboard.press('Escape');
    await page.waitForFunction(() =>
      globalThis.document.querySelector('[title^="Plan the job"]:enabled'),
    );
  });
  return { 'open s': opening.seconds, 'frame ms': turn, 'cancel ms': cancel };
}

async function withProgram(app, file) {
  const { page } = app;
  const opening = await timed(async () => {
    await app.choose(file);
    await app.verdict(/./).waitFor();
  }, 1);
  const turn = await frameTimeInATurn(app);
  await app.button('Whole path').click();
  const pathTurn = await frameTimeInATurn(app);
  await app.button('Whole path').click();
  await app.rest();
  const jump = await millisecondsOf(async () => {
    await app.type('Go to line', '5000');
    await page.locator('#line-5000').waitFor();
  });
  return {
    'open s': opening.seconds,
    'frame ms': turn,
    'with the path': pathTurn,
    'go to a line ms': jump,
  };
}

export async function benchWorkstation() {
  if (!chromiumPath)
    return console.log('\nChromium is missing, so the workstation is not measured.');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'kezuri-bench-'));
  const browser = await launchBrowser();

  async function rowFor(count, name, content, measure) {
    const file = path.join(folder, name);
    fs.writeFileSync(file, content);
    const server = await serve(fs.mkdtempSync(path.join(folder, 'home-')));
    try {
      const app = await openWindow(browser, server.url);
      app.page.setDefaultTimeout(PATIENCE_MILLISECONDS);
      await app.page.evaluate(watchForFreezes);
      const row = await measure(app, file);
      const freeze = await app.page.evaluate(() => globalThis.longestFreeze);
      await app.page.close();
      return { count, ...row, 'longest freeze ms': Math.round(freeze) };
    } finally {
      await server.stop();
    }
  }

  const withRatios = (rows) =>
    rows.map((row) => ({ ...row, 'frame / the first row': row['frame ms'] / rows[0]['frame ms'] }));
  try {
    const [parts, programs] = [[], []];
    for (const count of [10_000, 1_000_000]) {
      parts.push(
        await rowFor(count, 'hills.stl', writeMesh('hills.stl', landscape(count)), withPart),
      );
      programs.push(await rowFor(count, 'rows.nc', `T1 M6\n${rowsOfMoves(count)}`, withProgram));
    }
    printTable('The workstation: triangles', withRatios(parts));
    printTable('The workstation: moves', withRatios(programs));
  } finally {
    await browser.close();
    fs.rmSync(folder, { recursive: true });
  }
}
