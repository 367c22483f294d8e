import fs from 'node:fs';
import { expect, it } from 'vitest';
import { signedVolume } from '../../kernel/geometry/mesh/measure.js';
import { readMesh } from '../../kernel/index.js';
import { eventually, fileOf, projectFile } from '../support/serving.js';
import { box } from '../support/shapes.js';
import { openWorkstation, withChromium } from '../support/workstation.js';

const POCKETED = {
  parameters: { deep: 4 },
  features: [
    { name: 'block', type: 'box', size: [40, 30, 10] },
    { name: 'pocket', type: 'box', size: [10, 10, 'deep'], at: [5, 5, '10 - deep'] },
    { name: 'notch', type: 'box', size: [5, 30, 2], at: [35, 0, 8] },
    { name: 'part', type: 'boolean', operator: 'subtract', bodies: ['block', 'pocket', 'notch'] },
  ],
};

withChromium('Design', () => {
  it('models a part, saves it, reopens it, edits it and exports it', async () => {
    const app = await openWorkstation();
    await app.button('New project').click();
    await app.button('Add a parameter').click();
    await app.type('Name of parameter 1', 'thick');
    await app.type('thick', '12,5');
    await app.button('Box').click();
    await app.type('Size X', '2in');
    await app.type('Size Y', '4 * thick');
    await app.type('Size Z', 'thick');
    await app.figure('Volume').toBe(50.8 * 50 * 12.5);
    await app.button('Cylinder').click();
    await app.type('Radius', '10');
    await app.type('Position X', '25');
    await app.type('Position Y', '20');
    await app.button('Subtract').click();
    await app.rows('Bodies').toEqual(['subtract']);

    await app.button('Save').click();
    await app.field('Project name').fill('plate');
    const saved = await app.download(() => app.page.keyboard.press('Enter'));
    expect(saved.name).toBe('plate.kezuri');
    await eventually(() => app.page.title()).toBe('plate – Kezuri');

    const later = await openWorkstation();
    await later.choose(fileOf(saved.name, saved.bytes));
    await later.rows('History').toEqual(['box', 'cylinder', 'subtract']);
    await later.type('thick', '10');
    const stl = await later.download(() => later.button('Export STL…').click());
    const { mesh } = await readMesh(stl.name, stl.bytes);
    // The hole's facets lie within the chord of 0.01 mm of its wall.
    const missing = 50.8 * 40 * 10 - signedVolume(mesh);
    expect(missing).toBeLessThan(Math.PI * 10 ** 2 * 10);
    expect(missing).toBeGreaterThan(Math.PI * 9.99 ** 2 * 10);
  });

  it('suppresses, rolls back, reorders and deletes, and undoes and redoes each', async () => {
    const file = projectFile(POCKETED);
    const app = await openWorkstation({ files: [file] });
    const press = (key) => app.page.keyboard.press(key);
    const volumeOfPart = async (volume) => {
      await app.row('part').click();
      await app.figure('Volume').toBe(volume);
    };
    await volumeOfPart(12000 - 400 - 300);
    await app.row('pocket').click();
    await press('s');
    await volumeOfPart(12000 - 300);

    await app.row('block').click();
    await press('r');
    await app.rows('Bodies').toEqual(['block']);
    await press('Shift+R');
    await app.rows('Bodies').toEqual(['part']);

    await app.row('notch').dragTo(app.row('block'));
    await app.rows('History').toEqual(['notch', 'block', 'pocket', 'part']);
    await app.row('part').click();
    await press('Alt+ArrowUp');
    await app.text('[role=alert]').toContain('so it must come after it');
    await app.row('notch').click();
    await press('Delete');
    await volumeOfPart(12000);

    for (let step = 0; step < 5; step++) await press('Control+z');
    await app.rows('History').toEqual(['block', 'pocket', 'notch', 'part']);
    await volumeOfPart(12000 - 400 - 300);
    expect(await app.page.title()).toBe('part – Kezuri');

    for (let step = 0; step < 5; step++) await press('Control+Shift+z');
    await volumeOfPart(12000);
    await press('Control+s');
    await eventually(() => JSON.parse(fs.readFileSync(file, 'utf8')).features).toMatchObject([
      { name: 'block' },
      { name: 'pocket', suppressed: true },
      { name: 'part', bodies: ['block', 'pocket'] },
    ]);
  });

  it('moves and turns a body with the gizmo', async () => {
    const app = await openWorkstation({
      project: projectFile({ features: [POCKETED.features[0]] }),
    });
    await app.rows('Bodies').toEqual(['block']);
    await app.row('block').click();
    await app.run('Top view');
    await app.rest();
    await app.drag(await app.spot(60, 0), await app.spot(160, 20));
    await app.value('Position X').toMatch(/^[1-9][\d.]*$/);
    await app.value('Position Y').toBe('0');
    await app.page.keyboard.press('Control+z');
    await app.value('Position X').toBe('');

    await app.button('Rotate').click();
    await app.fact('Size').toBe('30 × 40 × 10 mm');
    await app.rest();
    // A quarter of the way round the ring, anticlockwise.
    await app.drag(await app.spot(64, -64), await app.spot(-64, -64));
    await app.value('Angle').toBe('180');
    await app.fact('Size').toBe('40 × 30 × 10 mm');
  });

  it('shows and takes inches, and says why a value is refused', async () => {
    const app = await openWorkstation({ project: projectFile(POCKETED) });
    await app.button('Millimetres').click();
    await app.row('block').click();
    await app.value('Size X').toBe('1.5748');
    await app.type('Size X', '1 1/2');
    await app.type('Size Y', '25,4mm');
    await app.type('Size Z', '.5');
    await app.fact('Volume').toBe('0.75 in³');

    await app.type('Size Z', '2 * wide');
    await app.text('[role=alert]').toContain('wide');
    await app.fact('Volume').toBe('0.75 in³');
    await app.button('Inches').click();
    await app.fact('Size').toBe('38.1 × 25.4 × 12.7 mm');
  });

  it('repairs a dropped mesh, and says what it did', async () => {
    const app = await openWorkstation();
    const whole = box(0, 0, 0, 20, 10, 5);
    const holed = fileOf('holed.stl', { ...whole, triangles: whole.triangles.slice(3) });
    const dataTransfer = await app.page.evaluateHandle(
      (bytes) => {
        const transfer = new globalThis.DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], 'holed.stl'));
        return transfer;
      },
      [...fs.readFileSync(holed)],
    );
    await app.page.getByRole('main').dispatchEvent('drop', { dataTransfer });
    await app.figure('Volume').toBe(1000);
    await app.rows('History').toEqual(['holed: Notes']);
    await app.text('[aria-label="Repairs and notes"]').toContain('Holes filled: 1');
  });
});
