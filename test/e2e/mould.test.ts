import { expect, it } from 'vitest';
import { openWorkstation, withChromium } from '../support/workstation.js';

withChromium('moulds in the workstation', () => {
  it('solves, faults and completes a program as it is typed, and parts a body', async () => {
    const app = await openWorkstation();
    const { keyboard } = app.page;
    const line = (text) => app.page.locator('.cm-line', { hasText: text });
    await app.button(/^New/).click();
    await app.page.getByText('Start with a part').waitFor();
    await app.run('Write a mould program');
    await line('6LR').click();
    // The arc leaves the floor 8 / tan 70° + 6 tan 35° short of the rim.
    await app.fact('From').toBe('(17.887, -8)');

    await keyboard.press('End');
    await keyboard.type('X');
    await app.page
      .getByRole('alert')
      .getByText(/^Line 5, column 8: "X" cannot stand here/)
      .waitFor();
    expect(await app.page.locator('.cm-lintRange-error').innerText()).toBe('X');
    await keyboard.press('Control+z');
    await app.page.locator('.cm-lintRange-error').waitFor({ state: 'detached' });

    await line('TOLR').click();
    await keyboard.press('End');
    await keyboard.type('\nDIRC0=Y');
    await app.page.getByRole('option', { name: 'YY' }).click();
    await app.fact('SURF1').toBe('2 operations');
    const { bytes } = await app.download(() => app.button(/^Export the mould/).click());
    expect(String(bytes)).toMatch(/TOLR=3\n\s*DIRC0=YY\n/);

    await app.button('Finish the program').click();
    await app.run('Box');
    await app.row('box').waitFor();
    await app.run('Mould of a body');
    await app.figure('Undercut').toBe(0);
    await app.button('Make the cavity and the core').click();
    await app.rows('Bodies').toEqual(['SURF1', 'box', 'cavity', 'core']);
  });
});
