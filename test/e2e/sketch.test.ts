import { expect, it } from 'vitest';

import { commandLine } from '../support/command-line.js';
import { eventually, fileOf, projectFile } from '../support/serving.js';
import { sketching } from '../support/sketching.js';
import { openWorkstation, withChromium } from '../support/workstation.js';

const { PI } = Math;
const { kezuri, put } = commandLine();

async function newSketch(options) {
  const app = await openWorkstation(options);
  await app.page.keyboard.press('Alt+n');
  await app.button('Sketch').click();
  const sketch = sketching(app);
  await sketch.survey();
  return { app, sketch, keys: app.page.keyboard };
}

withChromium('the sketcher', () => {
  it('drags live, names a conflict, and undoes each step', async () => {
    const { app, sketch, keys } = await newSketch();
    await keys.press('l');
    await sketch.click([0, 0], [40, 0.5], [40.5, 30], [0, 0]);
    await keys.press('Escape');
    await app.rows('Constraints').toEqual(['Horizontal (line 2)', 'Vertical (line 4)']);

    const [, level] = await sketch.pointAt(1);
    await app.page.mouse.move(...sketch.place(40, 30));
    await app.page.mouse.down();
    await app.page.mouse.move(...sketch.place(20, 40), { steps: 4 });
    await eventually(() => sketch.pointAt(1)).toEqual([
      expect.closeTo(sketch.place(20, 0)[0], -0.6),
      level,
    ]);
    await app.page.mouse.up();

    await sketch.click([20, 10]);
    await keys.press('h');
    await app.text('[role=alert]').toMatch(/cannot all be met: vertical.*horizontal \(line 4\)/);
    await keys.press('Control+z');
    await app.text('[role=status]').toContain('2 degrees of freedom left');
    await keys.press('Control+z');
    await eventually(() => sketch.pointAt(1)).toEqual([
      expect.closeTo(sketch.place(40, 0)[0], -0.6),
      level,
    ]);
  });

  it('takes keys and clicks in order, however far they run ahead of the solver', async () => {
    const { app, sketch, keys } = await newSketch();
    await app.whileServerIsStopped(async () => {
      await keys.press('r');
      await app.page.mouse.click(...sketch.place(0, 0));
      await app.page.mouse.move(...sketch.place(30, 20));
      await sketch.type('60\t40\nc20\t20\n15');
      await keys.press('Backspace');
      await sketch.type('4\nr-30\t-10\n');
      await app.page.mouse.move(...sketch.place(-40, -30));
      await sketch.type('8\t6\nc');
      for (const x of [45, 50]) await app.page.mouse.click(...sketch.place(x, -25));
      await keys.press('d');
      await app.page.mouse.click(...sketch.place(45, -20));
      await sketch.type('12\n');
      await keys.press('Control+Enter');
    });
    await app.button('Extrude').click();
    await app.fact('Size').toBe('98 × 71 × 10 mm');
    const area = 60 * 40 - 49 * PI + 8 * 6 + 36 * PI;
    await app.figure('Volume').toSatisfy((volume) => Math.abs(volume - 10 * area) < 10);
  });

  it('trims, rounds, offsets and mirrors, and extrudes the regions that are picked', async () => {
    const { app, sketch, keys } = await newSketch();
    await keys.press('r');
    await sketch.enter('10\t-20');
    await app.page.mouse.move(...sketch.place(30, 30));
    await sketch.enter('30\t40');
    await keys.press('c');
    await sketch.click([40, 0]);
    await sketch.enter('16');
    await keys.press('t');
    await sketch.click([40, 4], [46, 5.3]);
    await keys.press('Escape');
    await sketch.click([10, 20]);
    await app.button('Round corners…').click();
    await app.field('Radius').fill('5');
    await keys.press('Enter');
    await app.rest();
    await app.drag(sketch.place(5, 35), sketch.place(55, -35));
    await app.button('Mirror in a line').click();
    await sketch.click([0, 40]);
    await keys.press('c');
    await sketch.enter('0\t-35', '10');
    await keys.press('Escape');
    await sketch.click([3.5, -38.5]);
    await app.button('Offset…').click();
    await app.field('Distance').fill('2');
    await keys.press('Enter');
    await keys.press('Control+Enter');

    await app.button('Extrude').click();
    const wing = 1200 - 32 * PI - 25 * (1 - PI / 4);
    await app
      .figure('Volume')
      .toSatisfy((volume) => Math.abs(volume - 10 * (2 * wing + 24 * PI)) < 6);
    await keys.press('5');
    await app.button('Select regions').click();
    await app.rest();
    await app.page.mouse.click(...(await app.spot(150, -60)));
    await app.figure('Volume').toSatisfy((volume) => Math.abs(volume - 10 * wing) < 3);
    await app.button('Cancel').click();
    await app.rows('History').toEqual(['sketch']);
  });

  it('draws polygons, arcs, splines and text, and projects edges that follow the model', async () => {
    const features = [
      { name: 'block', type: 'box', size: ['length', 60, 10] },
      { name: 'marks', type: 'sketch', plane: 'block/top', entities: [], constraints: [] },
    ];
    const app = await openWorkstation({
      project: projectFile({ parameters: { length: 90 }, features }),
    });
    const [sketch, keys] = [sketching(app), app.page.keyboard];
    await app.row('marks').click();
    await keys.press('Shift+e');
    await sketch.survey();
    await keys.press('u');
    await sketch.click([90, 20]);
    await keys.press('g');
    await sketch.click([20, 45]);
    await sketch.enter('16');
    await app.rows('Geometry').toContainEqual(expect.stringMatching(/^Circle/));
    await keys.press('a');
    await sketch.click([40, 40], [60, 40], [50, 48]);
    await keys.press('b');
    await sketch.click([65, 45], [72, 55], [82, 48], [75, 38], [65, 45]);
    await app.button('Text').click();
    await app.type('Text', 'Kezuri');
    await sketch.click([12, 12]);
    await app
      .rows('Geometry')
      .toEqual(
        expect.arrayContaining(
          [/^Line/, /^Circle/, /^Arc/, /^Spline/, /^Text/].map((kind) =>
            expect.stringMatching(kind),
          ),
        ),
      );
    await keys.press('Control+Enter');

    await app.row('Parameters').click();
    await app.type('length', '120');
    await app.row('marks').click();
    const { name, bytes } = await app.download(() => app.run('Export DXF'));
    put(name, bytes);
    const { bounds, closedLoops, openPaths } = (await kezuri(`inspect ${name} --json`)).json;
    // The hexagon, the spline, six letters, the eye of the e and the dot of the i; the edge and the arc.
    expect([bounds[1][0], closedLoops, openPaths]).toEqual([120, 10, 2]);
  });

  it('imports a drawing, shows its gaps, and keeps it when saved', async () => {
    const app = await openWorkstation();
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="30mm" viewBox="0 0 50 30"><path d="M0 0H50V30H0V0.5"/><circle cx="20" cy="15" r="5"/></svg>';
    await app.choose(fileOf('plate.svg', svg));
    await app.text('[aria-label=Notes]').toMatch(/open by 0.5 mm/);
    await app.type('Join', '0,6');
    await app.button('Extrude').click();
    await app.fact('Size').toBe('50 × 30 × 10 mm');
    await app.button('Accept').click();
    const sheet = await app.download(() => app.run('Export a drawing sheet'));
    expect(sheet.bytes.toString('latin1')).toMatch(/^%PDF/);
    const { name, bytes } = await app.download(() => app.page.keyboard.press('Control+s'));
    put(name, bytes);
    expect(
      (await kezuri(`inspect ${name} --json`)).json.bodies[0].volume / (15_000 - 250 * PI),
    ).toBeCloseTo(1, 3);
  });
});
