// The built workstation in a real browser, for one test at a time.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { beforeAll, describe, expect, onTestFinished } from 'vitest';
import { chromiumPath, launchBrowser, openWindow, loadWindow, openTab } from './browser.js';
import { needing } from './outside.js';
import { serve } from './server.js';
import { connectTo } from './services.js';
import { eventually, serving } from './serving.js';

/** A test that is waiting for an answer looks at the page no more often than this, in milliseconds. */
const LOOKING_INTERVAL = 500;

let browser;
/** The tests that one worker runs take turns with a tab and a server, which saves starting and warming them. */
let spare = {};

export function withChromium(name, body) {
  needing(chromiumPath !== undefined, 'Chromium')(name, () => {
    beforeAll(async () => {
      if (browser?.isConnected()) return;
      browser = await launchBrowser({ isRough: !process.env.KEZURI_SCREENSHOTS });
    });
    describe('in Chromium', body);
  });
}

// Vitest has no hook for the end of a worker. The browser goes with its pipe, but a server would stay.
process.once('SIGTERM', () => process.exit());
process.once('exit', () => {
  if (!spare.server) return;
  spare.server.child.kill();
  fs.rmSync(spare.server.home, { recursive: true });
});

/** The output is the same for any number of threads, and each further thread must warm up its own code. */
async function startServer() {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'kezuri-test-'));
  return Object.assign(await serve(home, ['--threads', '1']), { home });
}

async function discard(server) {
  await server.stop();
  fs.rmSync(server.home, { recursive: true });
}

/** Leaves a server as it started, and says whether it could. It cannot forget a job that was run. */
async function clear(server) {
  const { api, socket, station } = await connectTo(server);
  if (station.connection) await api.control('disconnect');
  await api.cancel();
  await api.closeProject();
  socket.close();
  for (const name of ['settings.json', 'library.json'])
    fs.rmSync(path.join(server.home, name), { force: true });
  return station.job === undefined;
}

/** Every window is loaded afresh, and nothing that a failed test used is used again. */
async function borrowWindow() {
  const { server = await startServer(), page = await openTab(browser) } = spare;
  spare = {};
  onTestFinished(async ({ task }) => {
    for (const event of ['console', 'pageerror', 'dialog']) page.removeAllListeners(event);
    if (task.result?.state === 'pass' && !spare.server && (await clear(server)))
      spare = { server, page };
    else await Promise.all([page.close(), discard(server)]);
  });
  await page.mouse.move(0, 0);
  return { ...(await loadWindow(page, server.url)), server };
}

async function ownWindow({ files, home, ...options }) {
  const server = await serving(files, home);
  const app = await openWindow(browser, server.url, options);
  onTestFinished(() => app.page.close());
  return { ...app, server };
}

/**
 * `project` is a file to open from the window. With any other option, such as `files` for the command
 * line or a `home`, the test has a server and a tab of its own. It fails on any error in the console.
 */
export async function openWorkstation({ project, journey, ...options } = {}) {
  const app = await (Object.keys(options).length > 0 ? ownWindow(options) : borrowWindow());
  onTestFinished(() => expect(app.errors).toEqual([]));
  if (project) {
    await app.choose(project);
    await app.page.getByRole('tree', { name: 'Bodies' }).waitFor();
  }
  const watching = (read) => eventually(() => app.answered(LOOKING_INTERVAL).then(read));
  const { page, server } = app;
  const factAt = (name) => page.locator(`dt:text-is("${name}") + dd`).last();
  let steps = 0;
  return {
    ...app,
    /** With KEZURI_SCREENSHOTS naming a folder, pictures a step of a journey there. */
    async step(name) {
      if (!process.env.KEZURI_SCREENSHOTS) return;
      await app.rest();
      await page.screenshot({
        path: `${process.env.KEZURI_SCREENSHOTS}/${journey}-${++steps}-${name}.png`,
      });
    },
    fact: (name) => watching(async () => (await factAt(name).innerText()).replace(/\s/g, ' ')),
    /** The number that a fact starts with. */
    figure: (name) =>
      watching(async () => parseFloat((await factAt(name).innerText()).replace(/\s/g, ''))),
    value: (name) => watching(() => app.field(name).inputValue()),
    text: (selector) =>
      watching(async () =>
        (await page.locator(selector).allInnerTexts()).join('\n').replace(/[^\S\n]/g, ' '),
      ),
    rows: (tree) =>
      watching(() =>
        page
          .getByRole('tree', { name: tree, exact: true })
          .getByRole('treeitem')
          .evaluateAll((rows) =>
            rows.map((row) => [row.ariaLabel, row.ariaDescription].filter(Boolean).join(': ')),
          ),
      ),

    /** No call is answered until the work is done, as on a very slow computer. */
    async whileServerIsStopped(work) {
      server.child.kill('SIGSTOP');
      try {
        await work();
      } finally {
        server.child.kill('SIGCONT');
      }
    },

    /** A place on the page, from the middle of the 3D view. */
    async spot(right = 0, down = 0) {
      const { x, y, width, height } = await page.locator('canvas').boundingBox();
      return [x + width / 2 + right, y + height / 2 + down];
    },

    async drag(from, to, button = 'left') {
      await page.mouse.move(...from);
      await page.mouse.down({ button });
      await page.mouse.move(...to, { steps: 3 });
      await page.mouse.up({ button });
    },
  };
}
