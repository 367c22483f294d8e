import { expect, it } from 'vitest';
import { openWorkstation, withChromium } from '../support/workstation.js';

withChromium('an assembly in the workstation', () => {
  it('mates a part, drags it in the layout into a clash, heats it and lists it', async () => {
    const app = await openWorkstation();
    const footprint = (name) =>
      app.page.getByRole('group', { name: 'Layout' }).getByRole('button', { name, exact: true });
    await app.button(/^New/).click();
    await app.button('Assembly').click();
    await app.run('Add a box');
    await app.type('Size X', '300');
    await app.type('Size Y', '300');
    await app.run('Add a cylinder');
    await app.row('cylinder').waitFor();
    await app.text('[aria-label=Clashes] .detail').toMatch(/^25 1\d\d mm³/);

    // Seen from above, the middle is the cylinder's top, and beside it is the box's.
    await app.run('Top view');
    await app.button('Face to face').click();
    await app.rest();
    await app.page.mouse.click(...(await app.spot(8, 8)));
    await app.page.getByText('it goes to').waitFor();
    await app.page.mouse.click(...(await app.spot(120, 0)));
    await app.fact('Centre').toBe('0, 0, 40 mm');
    await app.figure('box').toBeCloseTo(400 * Math.PI, -1);

    await app.run('Use again');
    await app.row('cylinder 2').waitFor();
    await app.rest();
    // The panel is chosen by what touches what after the move, however late that is known.
    await app.whileServerIsStopped(async () => {
      await app.field('Position X').fill('100');
      await app.button('Layout').click();
    });
    await app.fact('Centre').toBe('100, 0, 40 mm');
    await app.rest();
    const [from, to] = await Promise.all(
      ['cylinder 2', 'cylinder'].map((name) => footprint(name).boundingBox()),
    );
    await app.drag([from.x + 15, from.y + 15], [to.x + 25, to.y + 15]);
    await app.row('cylinder and cylinder 2').waitFor();
    await app.rest();
    await app.page.keyboard.press('Control+z');
    await app.value('Position X').toBe('100');

    await app.button('Add a heat load').click();
    await app.type('Heat', '12');
    await app.row('The whole').click();
    await app.page.getByRole('checkbox', { name: 'Radiation' }).uncheck();
    await app.button('Steady heat').click();
    await app.page.getByText(/heat has nowhere to go/i).waitFor();
    await app.type('Convection', '10');
    await app.button('Steady heat').click();
    await app.fact('To outside').toBe('12 W');
    await app.fact('Hottest').toMatch(/cylinder 2$/);
    const { bytes } = await app.download(() => app.button(/^Export the parts list/).click());
    expect(String(bytes)).toMatch(/\r\ncylinder,2,aluminium,/);
  });
});
