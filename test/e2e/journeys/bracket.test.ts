import { expect, it } from 'vitest';
import { commandLine } from '../../support/command-line.js';
import { textOfPdf } from '../../support/pdf.js';
import { sketching } from '../../support/sketching.js';
import { openWorkstation, withChromium } from '../../support/workstation.js';

const { PI } = Math;
const { kezuri, put } = commandLine();

withChromium('an engineer', () => {
  it('models a bracket, changes it, cuts it on two sides and prints its setup sheets', async () => {
    const app = await openWorkstation({ journey: 'bracket' });
    const { page } = app;
    const [sketch, keys] = [sketching(app), page.keyboard];
    await app.button('New project').click();
    await app.step('empty');
    await app.button('Sketch').click();
    await sketch.survey();
    await keys.press('r');
    await sketch.click([0, 0]);
    await page.mouse.move(...sketch.place(30, 20));
    await keys.type('60');
    await sketch.enter('\t40');
    await app.text('[role=status]').toContain('Fully constrained');
    await keys.press('c');
    await sketch.click([20, 20], [26, 20]);
    await app.text('[role=status]').toContain('3 degrees of freedom left');
    await keys.press('d');
    await sketch.click([20, 26]);
    await sketch.enter('14');
    await sketch.click([20, 20], [0, 30]);
    await sketch.enter('18');
    await sketch.click([18, 20], [40, 0]);
    await sketch.enter('20');
    await app.text('[role=status]').toContain('Fully constrained');
    await app.step('sketched');
    await app.button('Finish the sketch').click();

    await app.button('Extrude').click();
    await app.type('Distance', '8');
    await app.button('Accept').click();
    const plate = (width) => 8 * (width * 40 - 49 * PI);
    await app.figure('Volume').toSatisfy((volume) => Math.abs(volume - plate(60)) < 4);

    await app.button('Sketch').click();
    await app.text('[role=status]').toContain('Click a flat face');
    await app.rest();
    await page.mouse.click(...(await app.spot(90, 0)));
    await sketch.survey();

    await keys.press('s');
    await sketch.click([45, 12], [45, 28]);
    await sketch.enter('10');
    await keys.press('Control+Enter');
    await app.button('Extrude').click();
    await app.select('Result', 'Cut');
    await app.type('Distance', '3');
    await app.button('Accept').click();

    await keys.press('5');
    await app.button('Chamfer').click();
    await app.rest();
    await page.mouse.click(...(await app.spot(0, 194)));
    await app.text('[aria-label=Edges]').toMatch(/side 4/);
    await app.button('Accept').click();
    const part = (width) => plate(width) - 3 * (160 + 25 * PI) - width / 2;
    await app.figure('Volume').toSatisfy((volume) => Math.abs(volume - part(60)) < 6);

    await app.step('modelled');

    await app.row('sketch').click();
    await app.button('Edit the sketch').click();
    await page.getByRole('button', { name: '60', exact: true }).click();
    await sketch.enter('3in');
    await keys.press('Control+Enter');
    await app.row('chamfer').click();
    await app.figure('Volume').toSatisfy((volume) => Math.abs(volume - part(76.2)) < 6);

    await app.step('changed');

    await app.goTo('Toolpaths');
    await app.select('Material', 'Plastic');
    await app.type('Tolerance', '0,05');
    await app.button('Cut both sides').click();
    await page.getByRole('option', { name: 'Other side' }).waitFor({ state: 'attached' });
    await app.step('framed');
    const programs = [];
    for (const setup of ['Setup 1', 'Other side']) {
      await app.select('Setup', setup);
      await app.button('Plan the job').click();
      await app.rows('G-code').toEqual([expect.stringMatching(/Verified/)]);
      await app.step(setup);
      programs.push(await app.download(() => app.button('Save G-code…').click()));
    }
    // The pins stand in the dowel holes, which are not there to be cut again.
    await app.text('aside').not.toMatch(/fixture/);

    const sheetOf = async (setup) => {
      await app.select('Setup', setup);
      return textOfPdf(
        (await app.download(() => app.menu('Toolpaths', 'Save the setup sheet…'))).bytes,
      );
    };
    expect(await sheetOf('Other side')).toMatch(
      /Side up\nBottom[^]*LinuxCNC\nPrograms\nUntitled-Other side\.nc[^]*Flat end mill/,
    );
    expect(await sheetOf('Setup 1')).toMatch(/Side up\nTop/);

    const project = await app.download(async () => {
      await keys.press('Control+s');
      await app.field('Project name').press('Enter');
    });
    for (const { name, bytes } of [programs[0], project]) put(name, bytes);
    expect(
      (await kezuri(['verify', programs[0].name, '--part', project.name, '--json'])).json.verdict,
    ).toBe('pass');
  });
});
