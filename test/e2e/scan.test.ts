import fs from 'node:fs';
import path from 'node:path';
import { it } from 'vitest';
import { pointsIn } from '../../kernel/cloud/point-set.js';
import { meshOf } from '../../kernel/solid/export.js';
import { bodyOf, disc, pad } from '../support/modelling.js';
import { scratchFolder } from '../support/outside.js';
import { cloudOf, onMesh } from '../support/scans.js';
import { openWorkstation, withChromium } from '../support/workstation.js';

withChromium('a scan in the workstation', () => {
  it('goes from a dropped cloud to faces that can be corrected, and on to a model', async () => {
    const tube = await bodyOf(pad('tube', 'XY', disc(0, 0, 6, disc(0, 0, 15)), 12));
    const file = path.join(scratchFolder(), 'tube.xyz');
    fs.writeFileSync(
      file,
      pointsIn(cloudOf(4000, onMesh(meshOf(tube), 0.02)))
        .map((point) => point.join(' '))
        .join('\n'),
    );
    const app = await openWorkstation();
    await app.choose(file);
    await app.figure('Points').toBe(4000);
    await app.run('Mesh the points');
    await app.fact('Points left out').toBe('0');
    await app.run('Find faces');
    await app
      .text('[aria-label="Faces found"] li')
      .toMatch(/cylinder 2\s+radius (6|5\.99\d?|6\.00\d) mm/);
    await app.button('Accept').click();
    await app.page.getByRole('checkbox', { name: 'cylinder 1' }).check();
    await app.select('Retype', 'freeform');
    await app.page.getByRole('checkbox', { name: 'freeform 1' }).waitFor();
    await app.button(/^Undo/).click();
    await app.page.getByRole('checkbox', { name: 'cylinder 2' }).waitFor();
    await app.button('Rebuild as features').click();
    await app.rows('Bodies').toEqual(['turned']);
    await app.figure('RMS').toBeCloseTo(0.02, 1.7);
    await app.row('turned').click();
    await app.figure('Volume').toBeCloseTo(Math.PI * 12 * (225 - 36), -2);
  });
});
