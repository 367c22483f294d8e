import { expect, it } from 'vitest';
import { SIGN } from '../../support/drawings.js';
import { eventually, fileOf } from '../../support/serving.js';
import { openWorkstation, withChromium } from '../../support/workstation.js';

withChromium('a sign maker', () => {
  it('turns a DXF with lettering into a tabbed sign, and runs it with a tool change', async () => {
    const app = await openWorkstation({ journey: 'sign' });
    const { page, button } = app;
    const shown = (label) => eventually(() => page.getByLabel(label, { exact: true }).innerText());
    await app.step('welcome');
    await app.choose(fileOf('看板 é.dxf', SIGN), () => button('Import a part…').click());
    await app.text('[aria-label=Notes]').toMatch(/"OPEN".*Split by layer/);
    await app.step('imported');
    await button('Split by layer').click();
    await app.rows('History').toEqual(['看板 é', 'Lettering']);
    await button('Extrude').click();
    await app.type('Distance', '6');
    await button('Accept').click();
    await app.figure('Volume').toBeCloseTo(6 * (4000 - 64 * (4 - Math.PI)), -1);
    await app.step('extruded');

    await app.goTo('Toolpaths');
    await app.select('Material', 'MDF');
    await app.menu('Toolpaths', 'Lettering', 'Add V-carve');
    await app.rows('Operations').toEqual(['V-carve with T1']);
    await button('Profile').click();
    await app.rows('Tools').toEqual(['T1 V-bit 12\u00a0mm', 'T2 Flat end mill 6\u00a0mm']);
    await app.value('Tabs').toBe('4');
    await app.step('tabs');
    // The stock is the user's own, and changes only when that is asked for.
    const stockIs = (size) => app.rows('Setup').toContainEqual(expect.stringMatching(size));
    await stockIs(/^Stock: 104 × 44 × 7\s/);
    await button('Make room for the tabs').click();
    await stockIs(/^Stock: 136 × 76 × 6\s/);
    await page.keyboard.press('Control+z');
    await stockIs(/^Stock: 104 × 44 × 7\s/);
    await button('Make room for the tabs').click();
    await button('Make room for the tabs').waitFor({ state: 'detached' });
    await button('Plan the job').click();
    await app.rows('G-code').toEqual([expect.stringMatching(/Verified/)]);
    await app.step('planned');
    await app.goTo('Simulate');
    await app.verdict('Verified').waitFor();
    await app.text('aside').not.toMatch(/no stock beyond/);
    await app.step('simulated');

    await app.goTo('Machine');
    await app.select('Speed', '100×');
    await button('Connect').click();
    await shown('Machine state').toBe('Idle');
    await app.step('connected');
    await button('Plan again for Grbl').click();
    await page.getByText('看板 é-1-T1.nc, 看板 é-2-T2.nc').waitFor();
    const start = () =>
      page.getByRole('dialog').getByRole('button', { name: 'Start', exact: true });
    await button('Check and start…').click();
    await page.getByText('T1 must be in the spindle').waitFor();
    await app.step('checked');
    await start().click();
    await shown('Job state').toBe('Tool change');
    await app.step('tool change');
    await button('Check and resume…').click();
    await page.getByText('T2 must be in the spindle').waitFor();
    await start().click();
    await shown('Job state').toBe('Done');
    await shown('Work Z').toBe('5.000');
    await app.step('done');
  });
});
