import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { parseProject } from '../../cam/project/project.js';
import { range } from '../../kernel/geometry/scalar.js';
import { rebuilt } from '../support/modelling.js';
import { scratchFolder } from '../support/outside.js';
import { expectSolid } from '../support/solids.js';
import { openWorkstation, withChromium } from '../support/workstation.js';

withChromium('freeform in the workstation', () => {
  it('fits a probed file, drags a control point, closes it into a body, and saves it whole', async () => {
    const file = path.join(scratchFolder(), 'probe.csv');
    fs.writeFileSync(
      file,
      `X;Y;Z\n${range(25)
        .map((at) => `${10 * (at % 5)};${10 * Math.floor(at / 5)};5,5`)
        .join('\n')}`,
    );
    const app = await openWorkstation();
    await app.button(/^New/).click();
    await app.page.getByText('Start with a part').waitFor();
    await app.choose(file, () => app.run('Surface from heights'));
    await app.type('Grid', '5');
    await app.run('Control points');
    await app.row('control points').waitFor();
    await app.run('Top view');
    await app.rest();
    await app.page.mouse.click(...(await app.spot()));
    await app.page.getByRole('heading', { name: 'Row 3, column 3' }).waitFor();
    await app.rest();
    await app.drag(await app.spot(40), await app.spot(80));
    await app.value('Moved by X').toSatisfy((text) => parseFloat(text) > 1);
    await app.page.keyboard.press('Control+z');
    await app.value('Moved by X').toBe('0');
    await app.type('Moved by Z', '8');
    await app.run('Close into a body');
    // A cubic B-spline's integral is a quarter of its support, which here is the whole 40 mm.
    await app.figure('Volume').toBeCloseTo(1600 * 5.5 + 8 * 100, -1.5);
    await app.button('Accept').click();

    await app.run('Quality');
    const pictures = new Set();
    for (const map of ['Zebra stripes', 'Mean curvature', 'Draft']) {
      await app.select('Show', map);
      await app.rest();
      const [x, y] = await app.spot();
      pictures.add(
        (await app.page.screenshot({ clip: { x, y, width: 60, height: 60 } })).toString('base64'),
      );
    }
    expect(pictures.size).toBe(3);

    const { bytes } = await app.download(async () => {
      await app.page.keyboard.press('Control+s');
      await app.field('Project name').press('Enter');
    });
    const { solids } = await rebuilt(parseProject(String(bytes)).features);
    expectSolid(solids.get('close into a body'), 9600, 16);
  });
});
