import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { catalogue } from '../../main/services/catalogue.js';
import { EXAMPLES } from '../../main/services/examples.js';
import { eventually, projectFile } from '../support/serving.js';
import { openWorkstation, withChromium } from '../support/workstation.js';

const BLOCK = { features: [{ name: 'block', type: 'box', size: [20, 20, 5] }] };
const CONTROLS =
  /^\s*- '?(button|textbox|combobox|checkbox|switch|slider|tab|treeitem|menuitem|listbox|application)\b(?! ")/;

/** Runs in the page: whatever text or control spills out of the window, or out of its own box. */
function spilled() {
  const { document, innerWidth, getComputedStyle } = globalThis;
  return [
    ...document.querySelectorAll(
      'header, footer, aside, [role=toolbar], .transport, button, label',
    ),
  ]
    .filter((element) => element.checkVisibility() && !element.closest('.cube'))
    .filter((element) => {
      const isCut =
        element.scrollWidth > element.clientWidth + 1 &&
        getComputedStyle(element).display !== 'inline';
      return isCut || element.getBoundingClientRect().right > innerWidth;
    })
    .map((element) => element.outerHTML.slice(0, 120));
}

withChromium('the frame', () => {
  it('names every control, and clips none, in every panel of an example', async () => {
    const app = await openWorkstation();
    const { page } = app;
    async function look() {
      const outline = (await page.locator('body').ariaSnapshot()).split('\n');
      expect(outline.filter((line) => CONTROLS.test(line))).toEqual([]);
      expect(await page.evaluate(spilled)).toEqual([]);
    }
    async function lookAtEachRow() {
      for (const row of await page.getByRole('treeitem').all()) {
        await row.press('Enter');
        await look();
      }
    }
    await eventually(() =>
      page.locator('.example img').evaluateAll((all) => all.map((image) => image.naturalWidth > 0)),
    ).toEqual(EXAMPLES.map(() => true));
    await look();
    await app.button(/^Bracket/).click();
    await app.rows('Bodies').toEqual(['bracket']);
    await lookAtEachRow();
    await app.goTo('Simulate');
    await page.getByText('There is no program to watch').waitFor();
    await app.button('Plan the job').click();
    await app.verdict('Verified').waitFor();
    await lookAtEachRow();
    await app.goTo('Simulate');
    await look();
  });

  it('has every feature and operation in the palette, and all of the palette in the menus, once', async () => {
    const { page, button } = await openWorkstation();
    await button('Search commands').click();
    const titles = await page
      .getByRole('option')
      .evaluateAll((rows) => rows.map((row) => row.innerText.split('\n')[0]));
    await page.keyboard.press('Escape');
    expect(titles).toEqual(
      expect.arrayContaining([
        ...Object.values(catalogue().features).flatMap(({ offers }) =>
          offers.map(({ title }) => title),
        ),
        ...Object.values(catalogue().operations).map(({ title }) => `Add ${title}`),
      ]),
    );
    expect(new Set(titles).size).toBe(titles.length);

    const listed = [];
    async function read(opener, depth) {
      await opener.press(depth === 0 ? 'Enter' : 'ArrowRight');
      const menu = page.getByRole('menu').nth(depth);
      await menu.waitFor();
      listed.push(
        ...(await menu.locator('[role=menuitem]:not([aria-haspopup]) .spring').allInnerTexts()),
      );
      for (const inner of await menu.locator('[aria-haspopup]').all()) await read(inner, 1);
      await page.keyboard.press(depth === 0 ? 'Escape' : 'ArrowLeft');
      await menu.waitFor({ state: 'detached' });
    }
    for (const opener of await page.locator('[role=menubar] > [aria-haspopup]').all())
      await read(opener, 0);
    expect(listed.toSorted()).toEqual(titles.toSorted());
  });

  it('loads neither the 3D view nor a process for geometry until a project is open', async () => {
    const app = await openWorkstation({ files: [] });
    const scripts = () =>
      app.page.evaluate(() =>
        performance
          .getEntriesByType('resource')
          .map(({ name }) => name)
          .filter((name) => name.endsWith('.js')),
      );
    await app.button(/^Bracket/).waitFor();
    expect(await scripts()).toHaveLength(1);
    expect(
      spawnSync('pgrep', ['-P', String(app.server.child.pid), '-f', '(kernel|cam)-process']).status,
    ).toBe(1);
    await app.button('New project').click();
    await app.page.locator('canvas').waitFor();
    expect((await scripts()).length).toBeGreaterThan(1);
  });

  it('does a whole job from the keyboard', async () => {
    const app = await openWorkstation();
    const { keyboard } = app.page;
    async function tabTo(name) {
      const focused = () => app.page.evaluate(() => globalThis.document.activeElement.ariaLabel);
      for (let presses = 0; (await focused()) !== name; presses++) {
        expect(presses).toBeLessThan(80);
        await keyboard.press('Tab');
      }
    }
    await keyboard.press('Alt+n');
    await app.page.getByText('Start with a part').waitFor();
    await app.run('cylinder');
    await app.field('Height').waitFor();
    await tabTo('Height');
    await keyboard.type('3,5\n');
    await app.fact('Size').toBe('16 × 16 × 3.5 mm');
    await keyboard.press('Control+Enter');
    await app.verdict('Verified').waitFor();
    const { bytes } = await app.download(() => keyboard.press('Control+g'));
    expect(String(bytes)).toMatch(/Z-4\.5\b/);
  });

  it('opens the file that is chosen, though garbage is collected as the dialog opens', async () => {
    const app = await openWorkstation();
    await app.page.evaluate(() =>
      globalThis.addEventListener(
        'keydown',
        ({ key }) => key === 'o' && globalThis.gc({ type: 'major', execution: 'async' }),
      ),
    );
    await app.choose(projectFile(BLOCK));
    await app.rows('Bodies').toEqual(['block']);
  });

  it('asks before unsaved work is closed, and keeps it through a reload', async () => {
    const app = await openWorkstation({ files: [projectFile(BLOCK)] });
    await app.button('Sphere').click();
    await app.rows('History').toEqual(['block', 'sphere']);
    await app.run('Close project');
    await app.page.getByRole('dialog', { name: 'Save the changes to part?' }).waitFor();
    await app.button('Cancel').click();
    await app.run('Dark theme');
    await app.button('Dark').waitFor();
    await app.answered();

    const asked = app.page.waitForEvent('dialog').then(async (dialog) => {
      await dialog.accept();
      return dialog.type();
    });
    await app.page.reload();
    expect(await asked).toBe('beforeunload');
    await app.rows('History').toEqual(['block', 'sphere']);
    await app.button('Dark').waitFor();

    await app.run('Close project');
    await app.button("Don't save").click();
    await app.button(/^part\.kezuri/).click();
    await app.rows('History').toEqual(['block']);
  });

  it('offers the work that a crash left', async () => {
    const first = await openWorkstation({ files: [projectFile(BLOCK)] });
    await first.button('Torus').click();
    await first.rows('Bodies').toEqual(['block', 'torus']);
    await first.rest();
    await first.server.stop('SIGKILL');
    await first.page.getByRole('dialog', { name: 'Kezuri has stopped' }).waitFor();

    const second = await openWorkstation({ home: first.server.home });
    await second.button('Recover').click();
    await second.rows('Bodies').toEqual(['block', 'torus']);
    expect(await second.page.title()).toBe('part (edited) – Kezuri');
  });
});
