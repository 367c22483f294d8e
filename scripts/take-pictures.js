// Makes the icon, the pictures of the examples and those of the manual, from the built workstation.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { EXAMPLES } from '../dist/main/services/examples.js';
import { launchBrowser, openWindow } from '../test/support/browser.js';
import { SIGN } from '../test/support/drawings.js';
import { serve } from '../test/support/server.js';

const ICON_PIXELS = 1024;
const ONLY_THE_CANVAS =
  '* { visibility: hidden; background: none !important } canvas { visibility: visible }';

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'kezuri-pictures-'));
const browser = await launchBrowser();

/** With the titles of some examples as arguments, only their pictures are taken. */
async function withExample(title, options, take) {
  if (process.argv.length > 2 && !process.argv.includes(title)) return;
  const server = await serve(fs.mkdtempSync(path.join(home, 'run-')));
  try {
    const app = await openWindow(browser, server.url, { bypassCSP: true, ...options });
    if (title !== 'Welcome') {
      await app.button(new RegExp(`^${title}`)).click();
      await app.page.locator('[role=tree], .cm-line').first().waitFor();
    }
    await app.rest();
    await take(app);
    await app.page.close();
  } finally {
    await server.stop();
  }
}

async function plan(app) {
  await app.goTo('Toolpaths');
  await app.button('Plan the job').click();
  await app.verdict('Verified').waitFor();
}

async function shoot(app, file) {
  await app.page.mouse.move(640, 760);
  await app.rest();
  await app.page.screenshot({ path: file });
}

const icon = await browser.newPage({ viewport: { width: ICON_PIXELS, height: ICON_PIXELS } });
await icon.goto(new URL('../assets/icons/icon.svg', import.meta.url).href);
await icon.screenshot({ path: 'assets/icons/icon.png', omitBackground: true });

for (const { name, title } of EXAMPLES) {
  await withExample(title, { viewport: { width: 1100, height: 530 } }, async ({ page, rest }) => {
    await page.keyboard.press('=');
    await rest();
    await page.locator('canvas').screenshot({
      path: `assets/examples/${name}.png`,
      omitBackground: true,
      style: ONLY_THE_CANVAS,
    });
  });
}

await withExample('Welcome', {}, async (app) => {
  await shoot(app, 'docs/workstation.png');
  await app.choose({ name: 'sign.dxf', mimeType: 'image/vnd.dxf', buffer: Buffer.from(SIGN) });
  await app.button('Split by layer').click();
  await shoot(app, 'docs/drawings.png');
});
await withExample('Bracket', {}, async (app) => {
  await app.run('Section');
  await shoot(app, 'docs/solids.png');
  await app.run('Section');
  await plan(app);
  await shoot(app, 'docs/first-cut.png');
  await app.row('Machine').click();
  await shoot(app, 'docs/posts.png');
  await app.button('Tool library…').click();
  await shoot(app, 'docs/tools.png');
  await app.page.keyboard.press('Escape');
  await app.goTo('Machine');
  await app.select('Controller', 'Drip feed');
  await shoot(app, 'docs/drip-feed.png');
});
await withExample('Enclosure', {}, async (app) => {
  await app.row(/^(shell|hollow)/).click();
  await shoot(app, 'docs/features.png');
});
await withExample('Flange', {}, async (app) => {
  await app.row('bolt hole').click();
  await shoot(app, 'docs/design.png');
});
await withExample('Mouse', {}, async (app) => {
  await app.row('round').click();
  await app.run('Quality');
  await shoot(app, 'docs/freeform.png');
});
await withExample('Scan', {}, async (app) => {
  await app.page.getByRole('tree', { name: 'History' }).getByRole('treeitem').first().click();
  await app.run('Roll back to here');
  await app.rest();
  await app.run('Fit to the window');
  await shoot(app, 'docs/points.png');
  await app.run('Roll forward');
  await app.row('part').click();
  await app.run('Quality');
  await app.select('Show', 'Kinds of face');
  await shoot(app, 'docs/scan.png');
});
await withExample('Dome', {}, async (app) => {
  await app.row('pattern').click();
  await shoot(app, 'docs/patterns.png');
});
await withExample('Ribbed cover', {}, async (app) => {
  await app.page.locator('.cm-line', { hasText: 'PATCH3=' }).click();
  await shoot(app, 'docs/mould-program.png');
});
await withExample('Flange', {}, async (app) => {
  await app.row('bolt hole').waitFor();
  await app.rest();
  await app.run('Mould of a body');
  await app.button('Make the cavity and the core').click();
  await app.row('core').waitFor();
  await shoot(app, 'docs/mould.png');
});
await withExample('Satellite', {}, async (app) => {
  await app.button('Layout').click();
  await app.row('radio').click();
  await app.type('Position X', '80');
  await shoot(app, 'docs/assembly.png');
  await app.button(/^Undo/).click();
  await app.button('Layout').click();
  await app.row('The whole').click();
  await app.button('Heat in time').click();
  await app.page.getByRole('slider', { name: 'Time' }).waitFor();
  await shoot(app, 'docs/heat.png');
});
await withExample('Motor mount', {}, async (app) => {
  await app.row('pad outline').click();
  await app.button('Edit the sketch').click();
  await shoot(app, 'docs/sketch.png');
  await app.button('Finish the sketch').click();
  await app.goTo('Toolpaths');
  await app.button('Cut both sides').click();
  await shoot(app, 'docs/setups.png');
});

await withExample('Dish', {}, async (app) => {
  await plan(app);
  await shoot(app, 'docs/toolpaths.png');
});

await withExample('Sign', {}, async (app) => {
  await plan(app);
  await app.row(/^V-carve/).click();
  await shoot(app, 'docs/sign.png');
});

await withExample('Knob', { colorScheme: 'dark' }, async (app) => {
  await plan(app);
  await app.goTo('Simulate');
  await app.page.getByRole('slider').fill('760');
  await shoot(app, 'docs/simulate.png');
});

await withExample('Knob', {}, async (app) => {
  await app.row('knob').click();
  await shoot(app, 'docs/parts.png');
  await plan(app);
  await app.row(/^Waterline/).click();
  await shoot(app, 'docs/cutting.png');
  await app.goTo('Machine');
  await app.button('Plan again for Grbl').click();
  await app.button('Connect').click();
  await app.page.getByText('-1-T1.nc').waitFor();
  await app.type('From line', '2600');
  await app.button('Check and start…').click();
  await app.button('Start').waitFor();
  await shoot(app, 'docs/running-a-job.png');
  await app.button('Start').click();
  await app.page.waitForTimeout(15_000);
  await app.page.screenshot({ path: 'docs/machine.png' });
});

await browser.close();
fs.rmSync(home, { recursive: true });
