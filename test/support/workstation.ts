// The built workstation in a real browser, for one test at a time.
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { chromiumPath, launchBrowser, openWindow } from './browser.js';
import { needing } from './outside.js';
import { eventually, serving } from './serving.js';

let browser;

export function withChromium(name, body) {
  needing(chromiumPath !== undefined, 'Chromium')(name, () => {
    beforeAll(
      async () =>
        void (browser = await launchBrowser({ isRough: !process.env.KEZURI_SCREENSHOTS })),
    );
    afterAll(() => browser.close());
    describe('in Chromium', body);
  });
}

/** Every test that opens one also fails on any error in the page's console. */
export async function openWorkstation({ files = [], home, journey, ...options } = {}) {
  const server = await serving(files, home);
  const app = await openWindow(browser, server.url, options);
  onTestFinished(async () => {
    await app.page.close();
    expect(app.errors).toEqual([]);
  });
  const { page } = app;
  const factAt = (name) => page.locator(`dt:text-is("${name}") + dd`).last();
  let steps = 0;
  return {
    ...app,
    server,
    /** With KEZURI_SCREENSHOTS naming a folder, pictures a step of a journey there. */
    async step(name) {
      if (!process.env.KEZURI_SCREENSHOTS) return;
      await app.rest();
      await page.screenshot({
        path: `${process.env.KEZURI_SCREENSHOTS}/${journey}-${++steps}-${name}.png`,
      });
    },
    fact: (name) => eventually(async () => (await factAt(name).innerText()).replace(/\s/g, ' ')),
    /** The number that a fact starts with. */
    figure: (name) =>
      eventually(async () => parseFloat((await factAt(name).innerText()).replace(/\s/g, ''))),
    value: (name) => eventually(() => app.field(name).inputValue()),
    text: (selector) =>
      eventually(async () =>
        (await page.locator(selector).allInnerTexts()).join('\n').replace(/[^\S\n]/g, ' '),
      ),
    rows: (tree) =>
      eventually(() =>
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
