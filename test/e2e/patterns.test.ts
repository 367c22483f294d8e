import { expect, it } from 'vitest';
import { openWorkstation, withChromium } from '../support/workstation.js';

withChromium('a flat pattern in the workstation', () => {
  it('links its two views, takes a seam, and goes on to a checked profile', async () => {
    const app = await openWorkstation();
    await app.button(/^New/).click();
    await app.page.getByText('Start with a part').waitFor();
    await app.run('Box');
    await app.rows('Bodies').toEqual(['box']);
    await app.run('Flat pattern');
    await app.figure('Pieces').toBe(1);
    await app.button('Accept').click();
    await app.rest();
    const solid = app.page.getByRole('application');
    const [flat, beside] = [
      await app.page.getByRole('img', { name: 'Flat view' }).boundingBox(),
      await solid.boundingBox(),
    ];
    expect(flat.x).toBeGreaterThanOrEqual(beside.x + beside.width - 1);
    await solid.click();
    await app.page.getByText('Piece A, on sheet 1: join 1 to 7').waitFor();
    await app.page.getByRole('checkbox', { name: 'Show the strain' }).check();
    await app.page.getByText('+0.01 %').waitFor();
    const { bytes } = await app.download(() => app.button(/^Export the pattern/).click());
    expect(String(bytes.subarray(0, 5))).toBe('%PDF-');
    await app.page.getByRole('checkbox', { name: /Click edges/ }).check();
    await solid.click();
    await app.button('Reset the seams').waitFor();
    await app.button(/^Undo/).click();
    await app.button('Reset the seams').waitFor({ state: 'detached' });
    await app.button('Cut out the pieces').click();
    await app.run('Plan the job');
    await app.rows('G-code').toEqual([expect.stringMatching(/Verified/)]);
    expect(await app.button('Save G-code…').isEnabled()).toBe(true);
  });
});
