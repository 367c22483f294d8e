// A browser on the built workstation, for tests, benchmarks and pictures.
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { watchWork } from './watch-work.js';

/** The first has no window of its own to draw, and so starts and runs sooner. */
const BROWSERS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
const FOLDERS = (process.env.PATH ?? '').split(path.delimiter);

export const chromiumPath =
  process.env.KEZURI_CHROMIUM ??
  BROWSERS.flatMap((name) => FOLDERS.map((folder) => path.join(folder, name))).find((file) =>
    fs.existsSync(file),
  );

/** `isRough` leaves edges unsmoothed, which is quicker in software. */
export function launchBrowser({ isRough = false } = {}) {
  // Only the 3D view goes through the software graphics card. The whole page would take three times as long.
  const args = ['--use-angle=swiftshader-webgl', '--enable-unsafe-swiftshader', '--disable-quic'];
  args.push('--js-flags=--expose-gc');
  if (isRough) args.push('--webgl-antialiasing-mode=none');
  return chromium.launch({ executablePath: chromiumPath, args });
}

/** Opens a tab, in which one window after another can be loaded. */
export async function openTab(browser, options = {}) {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
    reducedMotion: 'reduce',
    ...options,
  });
  page.setDefaultTimeout(90_000);
  // Dialogs are caught only while something listens, and starting to listen takes a moment.
  page.on('filechooser', () => undefined);
  await page.addInitScript(watchWork);
  return page;
}

export async function openWindow(browser, url, options) {
  return loadWindow(await openTab(browser, options), url);
}

/** Loads a window from a server, and gives the few things that a user does again and again. */
export async function loadWindow(page, url) {
  const errors = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.stack));
  await page.goto(url);
  await page.getByRole('button', { name: 'Search commands' }).waitFor();

  const answered = (patience) =>
    page.evaluate((limit) => globalThis.work.answered(limit), patience);
  const button = (name) =>
    page.getByRole('button', { name, exact: typeof name === 'string' }).first();
  const field = (name) => page.getByRole('textbox', { name, exact: true });
  return {
    page,
    errors,
    button,
    field,
    row: (name) => page.getByRole('treeitem', { name, exact: typeof name === 'string' }).last(),
    verdict: (title) =>
      page.getByRole('status', { name: 'Verdict' }).getByRole('heading', { name: title }),
    goTo: (name) => page.getByRole('tab', { name }).click(),
    /** Waits until the services have answered every call, or for as many milliseconds as are given. */
    answered,

    async select(name, label) {
      await page.getByRole('combobox', { name, exact: true }).selectOption({ label });
      await answered();
    },

    async type(name, text) {
      await field(name).fill(text);
      await field(name).press('Enter');
      await page
        .locator('[data-unsettled]:focus:not([aria-invalid=true])')
        .waitFor({ state: 'detached' });
    },

    /** Enter does nothing for a command that is not yet enabled, so earlier work is waited for. */
    async run(title) {
      await answered();
      await page.keyboard.press('Control+k');
      await page.getByRole('combobox', { name: 'Search commands' }).fill(title);
      await page.keyboard.press('Enter');
    },

    /** Clicks through a menu and those within it. */
    async menu(...titles) {
      for (const name of titles)
        await page.getByRole('menuitem', { name, exact: true }).last().click();
    },

    async choose(files, ask = () => page.keyboard.press('Control+o')) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), ask()]);
      await chooser.setFiles(files);
    },

    async download(ask) {
      const [download] = await Promise.all([page.waitForEvent('download'), ask()]);
      return { name: download.suggestedFilename(), bytes: fs.readFileSync(await download.path()) };
    },

    /** Waits until the window has nothing left to ask, to show or to draw. */
    rest: () => page.evaluate(() => globalThis.work.rested()),
  };
}
