import { expect, it } from 'vitest';
import { pointsIn } from '../../../kernel/geometry/point-set.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { commandLine } from '../../support/command-line.js';
import { bodyOf, disc, pad } from '../../support/modelling.js';
import { cloudOf, onMesh } from '../../support/scans.js';
import { fileOf } from '../../support/serving.js';
import { openWorkstation, withChromium } from '../../support/workstation.js';

const { kezuri, put } = commandLine();

/** A tube of 12 and 30 mm, 12 mm long, with noise of 0.02 mm, as a German spreadsheet saves it. */
async function scanFile() {
  const tube = await bodyOf(pad('tube', 'XY', disc(0, 0, 6, disc(0, 0, 15)), 12));
  const rows = pointsIn(cloudOf(4000, onMesh(meshOf(tube), 0.02))).map((point) => point.join(';'));
  return fileOf('Hülse.csv', ['Messung 1', 'X;Y;Z', ...rows].join('\r\n').replaceAll('.', ','));
}

withChromium('a mould maker', () => {
  it('turns a scan into a part, a mould and a verified program', async () => {
    const app = await openWorkstation({ journey: 'scan' });
    await app.choose(await scanFile(), () => app.button('Import a part…').click());
    await app.figure('Points').toBe(4000);
    await app.step('points');
    await app.button('Mesh the points').click();
    await app.fact('Points left out').toBe('0');
    await app.step('mesh');
    await app.button('Find faces').click();
    await app
      .text('[aria-label="Faces found"] li')
      .toMatch(/cylinder 2\s+radius (6|5\.99\d?|6\.00\d) mm/);
    await app.button('Accept').click();
    await app.page.getByRole('checkbox', { name: 'cylinder 1' }).check();
    await app.select('Retype', 'freeform');
    await app.page.getByRole('checkbox', { name: 'freeform 1' }).waitFor();
    await app.button(/^Undo/).click();
    await app.page.getByRole('checkbox', { name: 'cylinder 2' }).waitFor();
    await app.step('faces');

    await app.button('Rebuild as features').click();
    await app.rows('Bodies').toEqual(['turned']);
    await app.figure('RMS').toBeCloseTo(0.02, 1.7);
    await app.step('part');
    await app.row('turned').click();
    await app.figure('Volume').toBeCloseTo(Math.PI * 12 * (225 - 36), -2);

    await app.menu('Design', 'Mould', 'Mould of a body');
    await app.type('Shrinkage', '2');
    await app.figure('Undercut').toBe(0);
    await app.step('mould');
    await app.button('Make the cavity and the core').click();
    await app.rows('Bodies').toEqual(['turned', 'cavity', 'core']);
    await app.step('halves');

    await app.goTo('Toolpaths');
    await app.button('Plan the job').click();
    await app.verdict('Verified').waitFor();
    await app.step('program');
    const program = await app.download(() => app.button('Save G-code…').click());
    const project = await app.download(() => app.page.keyboard.press('Control+s'));
    for (const { name, bytes } of [program, project]) put(name, bytes);
    const { json } = await kezuri(['verify', program.name, '--part', project.name, '--json']);
    expect([program.name, json.verdict]).toEqual(['Hülse-cavity.nc', 'pass']);
  });
});
