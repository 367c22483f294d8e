import fs from 'node:fs';
import { expect, it } from 'vitest';

import { commandLine } from '../support/command-line.js';
import { blank, draw, pad, rectangle, sketch } from '../support/modelling.js';
import { fileOf, projectFile } from '../support/serving.js';
import { openWorkstation, withChromium } from '../support/workstation.js';

const { kezuri, put } = commandLine();

withChromium('operations', () => {
  it('pockets a picked face, carves lettering, and saves a program and its sheet', async () => {
    const features = [
      ...pad('plate', 'XY', rectangle(0, 0, 60, 30), 6),
      ...pad('bay', 'plate/end', rectangle(20, 5, 40, 25), 2, { operation: 'cut', body: 'plate' }),
      sketch('words', 'plate/end', draw(blank(), 'text', [[4, 10]], { text: 'A', textSize: 10 })),
    ];
    const file = projectFile({
      features,
      setups: [{ name: 'top', tools: [], margin: [8, 0, 0], material: 'mdf' }],
    });
    const app = await openWorkstation({ files: [file] });
    await app.goTo('Toolpaths');
    await app.button('Tool library…').click();
    await app.choose(fileOf('tools.csv', 'Name;Type;Diameter (in)\nQuarter;End mill;0,25\n'), () =>
      app.button('Import CSV…').click(),
    );
    await app.button('Use Quarter').click();
    await app.button('Add Pocket').click();
    await app.button('Select faces').click();
    await app.page.keyboard.press('5');
    await app.rest();
    await app.page.mouse.click(...(await app.spot()));
    await app.text('[aria-label=Faces]').toBe('bay/end');
    await app.button('Add V-carve').click();
    await app.rows('Operations').toHaveLength(2);
    await app.button('Profile').click();
    await app.rows('Operations').toEqual(['Pocket with T1', 'V-carve with T2', 'Profile with T1']);
    await app.button('Plan the job').click();
    await app.page.keyboard.press('0');
    await app.rows('G-code').toEqual([expect.stringMatching(/Verified/)]);

    const program = await app.download(() => app.button('Save G-code…').click());
    const sheet = await app.download(() => app.run('Save the setup sheet'));
    expect(sheet.bytes.toString('latin1')).toMatch(/^%PDF/);
    await app.page.keyboard.press('Control+s');
    await expect.poll(() => fs.readFileSync(file, 'utf8'), { timeout: 30_000 }).toContain('vcarve');
    put(program.name, program.bytes);
    put('saved.kezuri', fs.readFileSync(file));
    expect((await kezuri(`verify ${program.name} --part saved.kezuri`)).status).toBe(0);

    await app.goTo('Design');
    await app.row('bay').click();
    await app.type('Name', 'recess');
    await app.goTo('Toolpaths');
    await app.rows('Operations').toContain('Pocket with T1: Stale');
    await app.goTo('Design');
    await app.button('Delete the feature').click();
    await app.goTo('Toolpaths');
    await app.rows('Operations').toContain('Pocket with T1: Lost its selection');
  });
});
