import { expect, it } from 'vitest';
import { commandLine } from '../support/command-line.js';
import { fileOf, projectFile } from '../support/serving.js';
import { pocketedBlock } from '../support/shapes.js';
import { openWorkstation, withChromium } from '../support/workstation.js';

const STEP = {
  features: [
    { name: 'block', type: 'box', size: [30, 20, 8] },
    { name: 'step', type: 'box', size: [10, 20, 3], at: [0, 0, 5] },
    { name: 'part', type: 'boolean', operator: 'subtract', bodies: ['block', 'step'] },
  ],
};
const CURRENT_LINE = '[aria-label=G-code] [role=option][aria-selected=true]';
const { kezuri, put } = commandLine();

withChromium('Toolpaths and Simulate', () => {
  it('goes from an STL to saved, verified G-code in three clicks', async () => {
    const app = await openWorkstation();
    await app.choose(fileOf('block.stl', pocketedBlock()), () =>
      app.button('Import a part…').click(),
    );
    await app.page.evaluate(() => {
      globalThis.clicks = 0;
      globalThis.addEventListener('pointerdown', () => globalThis.clicks++, true);
    });
    await app.rows('Bodies').toEqual(['block']);
    await app.goTo('Toolpaths');
    await app.button('Plan the job').click();
    await app.verdict('Verified').waitFor();
    const { name, bytes } = await app.download(() => app.button('Save G-code…').click());
    expect(await app.page.evaluate(() => globalThis.clicks)).toBe(3);

    put('block.stl', pocketedBlock());
    put(name, bytes);
    const { json } = await kezuri(`verify ${name} --part block.stl --json`);
    expect(json).toMatchObject({ verdict: 'pass', findings: [] });
    // The margins round the block, and its pocket.
    expect(json.removedVolume / (44 * 34 * 13 - 40 * 30 * 12 + 24 * 18 * 8)).toBeCloseTo(1, 1);
  });

  it('marks what a change makes stale, and saves no program that is stale or has failed', async () => {
    const operations = [{ strategy: 'rough', tool: 1 }];
    const setups = [{ name: 'top', tools: ['flat:6,flute=20'], margin: [1, 0, 0], operations }];
    const app = await openWorkstation({ project: projectFile({ ...STEP, setups }) });
    const canSave = () => app.button('Save G-code…').isEnabled();
    const timed = (title) => expect.stringMatching(new RegExp(`^${title} with T1: \\d+ (s|min)`));
    await app.goTo('Toolpaths');
    await app.row(/^Rough/).click();
    await app.button('Add Flats').click();
    await app.rows('Operations').toHaveLength(2);
    await app.button('Plan the job').click();
    await app.rows('Operations').toEqual([timed('Rough'), timed('Flats')]);
    expect(await canSave()).toBe(true);

    await app.type('Feed', '432');
    await app.rows('Operations').toEqual([timed('Rough'), 'Flats with T1: Stale']);
    expect(await canSave()).toBe(false);
    await app.button(/^Undo/).click();
    await app.rows('Operations').toEqual([timed('Rough'), timed('Flats')]);
    expect(await canSave()).toBe(true);

    await app.row('Machine').click();
    await app.type('Travel Z', '9');
    await app.button('Plan the job').click();
    await app.verdict('Failed').waitFor();
    await app.text('[aria-label=Findings]').toContain('Beyond the travel');
    expect(await canSave()).toBe(false);
  });

  it('finds a planted gouge, and leads between the finding, its line and its move', async () => {
    const app = await openWorkstation({ project: projectFile(STEP) });
    await app.goTo('Toolpaths');
    await app.button('Plan the job').click();
    await app.verdict('Verified').waitFor();
    const { bytes } = await app.download(() => app.button('Save G-code…').click());
    const lines = String(bytes).split('\n');
    // Work zero is the top corner of a blank 2 mm wider, and 1 mm taller, than the part.
    const at = lines.findLastIndex((line) => /^M5/.test(line));
    lines.splice(at, 0, 'G0 X22 Y12', 'G1 Z-1.3 F100', 'G0 Z10');

    await app.choose(fileOf('edited.nc', lines.join('\r\n')));
    await app.verdict('Failed').waitFor();
    await app
      .text('ul[aria-label=Findings] li:first-child')
      .toMatch(new RegExp(`Gouge\\s+line ${at + 2}\\b[^]*0\\.(3|29\\d) mm`));
    await app.text('[aria-label=Legend]').toContain('Gouged');

    await app.button(/^Gouge/).click();
    await app.text(CURRENT_LINE).toContain('Z-1.3');
    await app.text('.readout').toMatch(/X 22\.0+\s+Y 12\.0+\s+Z -1\.30+/);
    await app.page.locator(`#line-${at + 3}`).click();
    await app.text('.readout').toMatch(/Z 10\.0+/);

    // Seen from above, the gouge is 5 mm to the right of the middle of a blank 34 mm long.
    await app.button('Go to the start').click();
    await app.button('Orthographic').click();
    await app.run('Top view');
    await app.rest();
    const { width } = await app.page.locator('canvas').boundingBox();
    await app.page.mouse.click(...(await app.spot((5 / 34) * 0.69 * width)));
    await app.text('[aria-current=true]').toContain('Gouge');
  });

  it("plays and scrubs a stranger's program, with no part", async () => {
    const passes = Array.from({ length: 2000 }, (_, at) => `G1 X${at % 2 ? 0 : 40} Y${at / 100}`);
    const text = [
      '%',
      '(<b>bold</b>)',
      'G21 G90',
      'T1 M6',
      'S9000 M3',
      'G0 X0 Y0 Z5',
      'G1 Z-1 F600',
      ...passes,
      'M30',
    ];
    const app = await openWorkstation();
    await app.choose(fileOf('PART.TAP', text.join('\n')));
    await app.verdict('Nothing found').waitFor();
    await app.rows('Tools').toEqual([expect.stringMatching(/^T1 .*: Guessed$/)]);
    expect(await app.page.getByRole('listbox').getByRole('option').count()).toBeLessThan(60);

    // The browser dithers the sky behind the canvas differently each time that it paints it.
    await app.page.locator('.viewport').evaluate((viewport) => {
      viewport.style.background = 'white';
      for (const over of [...viewport.children].slice(1)) over.style.visibility = 'hidden';
    });
    const picture = async (share) => {
      await app.page.getByRole('slider').fill(String(1000 * share));
      await app.rest();
      return app.page.locator('canvas').screenshot();
    };
    await app.button('Tool').click();
    await app.rest();
    const asOpened = await app.page.locator('canvas').screenshot();
    const early = await picture(0.25);
    await app.text('.readout').toMatch(/Y (4\.9|5\.0)/);
    expect(early.equals(asOpened)).toBe(false);
    expect((await picture(1)).equals(asOpened)).toBe(true);
    expect((await picture(0.25)).equals(early)).toBe(true);

    await app.type('Go to line', '2');
    await app.text(CURRENT_LINE).toContain('(<b>bold</b>)');
    await app.select('Speed', '1000×');
    await app.button('Play').click();
    await app.text(CURRENT_LINE).toContain('Y19.99');
  });

  it("drops a plan's error when the job is planned again, or the project is replaced", async () => {
    const operations = [{ strategy: 'rough', tool: 1 }];
    const setups = [{ name: 'top', tools: ['flat:6,flute=20'], operations }];
    const app = await openWorkstation({ project: projectFile({ ...STEP, setups }) });
    const planWithTravel = async (travel) => {
      await app.row(/^Machine/).click();
      await app.type('Travel X', travel);
      await app.button('Plan the job').click();
    };
    await app.goTo('Toolpaths');
    await planWithTravel('9');
    await app.text('.notices').toContain('the machine travels 9 ×');
    await planWithTravel('300');
    await app.verdict('Verified').waitFor();
    await app.text('.notices').not.toContain('the machine travels');

    await planWithTravel('8');
    await app.text('.notices').toContain('the machine travels 8 ×');
    await app.run('New project');
    await app.button("Don't save").click();
    await app.text('.notices').not.toContain('the machine travels');
  });

  it('says what cutting both sides replaces, offers it once, and can undo it', async () => {
    const operations = ['rough', 'flats'].map((strategy) => ({ strategy, tool: 1 }));
    const setups = [{ name: 'top', tools: ['flat:6,flute=20'], margin: [1, 0, 0], operations }];
    const app = await openWorkstation({ project: projectFile({ ...STEP, setups }) });
    const isOffered = () => app.button('Cut both sides').isEnabled();
    await app.goTo('Toolpaths');
    await app.button('Cut both sides').click();
    await app.text('.notices').toMatch(/stock is now .* 2 operations were removed\. Undo/);
    expect(await isOffered()).toBe(false);
    await app.select('Setup', 'Other side');
    expect(await isOffered()).toBe(false);

    await app.button(/^Undo/).click();
    await app.rows('Operations').toHaveLength(2);
    await app.fact('Size').toBe('32 × 22 × 8 mm');
    await app.text('.notices').not.toContain('removed');
    expect(await isOffered()).toBe(true);
  });

  it('plays on Space straight after a click on the Simulate tab', async () => {
    const app = await openWorkstation();
    await app.choose(fileOf('slow.nc', 'G21 G90\nS9000 M3\nG0 X0 Y0 Z5\nG1 Z-1 F1\nG1 X200\nM30'));
    await app.verdict('Nothing found').waitFor();
    await app.goTo('Design');
    await app.goTo('Simulate');
    await app.page.keyboard.press('Space');
    await app.button('Pause').waitFor();
    await app.page.keyboard.press('Space');
    await app.button('Play').waitFor();
  });

  it('takes a refused holder once the tool has the stickout that it asked for', async () => {
    const setups = [{ name: 'top', tools: ['flat:6,flute=20'] }];
    const app = await openWorkstation({ project: projectFile({ ...STEP, setups }) });
    await app.goTo('Toolpaths');
    await app.row(/^T1 /).click();
    await app.type('Holder', '30');
    await app.text('.fault').toContain('Add a stickout');
    await app.type('Stickout', '40');
    await app.text('.fault').toBe('');
    await app.row(/^Machine/).click();
    await app.row(/^T1 /).click();
    await app.value('Holder').toBe('30');
    await app.value('Stickout').toBe('40');
  });
});
