import { decode } from 'fast-png';
import { expect, it } from 'vitest';
import { expectNear } from '../support/jobs.js';
import { projectFile } from '../support/serving.js';
import { openWorkstation, withChromium } from '../support/workstation.js';

const PLATE = {
  features: [
    { name: 'plate', type: 'box', size: [40, 30, 10] },
    { name: 'hole', type: 'cylinder', radius: 5, height: 10, at: [30, 15, 0] },
    { name: 'part', type: 'boolean', operator: 'subtract', bodies: ['plate', 'hole'] },
  ],
};

/** The plate from straight above, with ways between its millimetres and the page's pixels. */
async function fromAbove() {
  const app = await openWorkstation({ project: projectFile(PLATE) });
  await app.rows('Bodies').toEqual(['part']);
  await app.button('Orthographic').click();
  await app.run('Top view');
  await app.rest();

  async function under(spot) {
    await app.page.mouse.move(spot[0] + 1, spot[1]);
    await app.page.mouse.move(...spot);
    const [, at] = /at (.*)\smm/.exec(await app.page.locator('footer').innerText());
    return at.split(', ').map(Number);
  }
  const scale = 100 / ((await under(await app.spot()))[0] - (await under(await app.spot(-100)))[0]);
  return { ...app, under, scale, over: (x, y) => app.spot((x - 20) * scale, (15 - y) * scale) };
}

withChromium('the viewport', () => {
  it('zooms to the cursor, and pans with a mouse or a trackpad', async () => {
    const { page, under, over, scale, drag, rest, button } = await fromAbove();
    const spot = await over(8, 22);
    const beside = [spot[0] + 50, spot[1]];
    expectNear(await under(spot), [8, 22, 10], 0.1);

    await page.mouse.wheel(0, -400);
    await rest();
    expectNear(await under(spot), [8, 22, 10], 0.1);
    const further = await under(beside);
    expect(further[0] - 8).toBeLessThan((0.8 * 50) / scale);

    await drag(beside, spot, 'right');
    await rest();
    expectNear(await under(spot), further, 0.1);

    await button('Mouse').click();
    await button('Trackpad').waitFor();
    await page.mouse.move(...spot);
    await page.mouse.wheel(-50, 0);
    await rest();
    expectNear(await under(beside), further, 0.1);
  });

  it('picks faces and edges, and measures between them', async () => {
    const app = await fromAbove();
    const click = async (x, y) => app.page.mouse.click(...(await app.over(x, y)));
    await app.button('Select faces').click();
    await app.page.mouse.move(...(await app.over(10, 10)));
    await app.text('footer').toContain('surface plane');
    await click(10, 10);
    await app.value('Name').toBe('plate');
    await app.button('Select edges').click();
    await click(30, 20);
    await app.fact('Diameter').toBe('10 mm');

    await app.button('Measure').click();
    await click(30, 20);
    await click(25, 30);
    await app.fact('Distance').toBe('15 mm');
    await click(0, 0);
    await click(40, 30);
    await app.fact('Distance').toBe('50 mm');
  });

  it('cuts a section, and turns by dragging and by the cube', async () => {
    const app = await fromAbove();
    const colourAt = async ([x, y]) =>
      [...decode(await app.page.screenshot({ clip: { x, y, width: 1, height: 1 } })).data].join();
    const [near, far] = [await app.over(12.3, 6.3), await app.over(12.3, 23.7)];
    await app.page.mouse.move(0, 0);
    await app.rest();
    const solid = await colourAt(far);
    expect(await colourAt(near)).toBe(solid);
    await app.button('Section').click();
    await app.rest();
    expect(await colourAt(near)).not.toBe(solid);
    expect(await colourAt(far)).toBe(solid);

    await app.button('Close Section').click();
    await app.drag(await app.spot(), await app.spot(0, -120));
    await app.rest();
    await app.button('Front view').click();
    await app.rest();
    expectNear(await app.under(await app.spot()), [20, 0, 5], 0.1);
  });

  it('draws only when something changes', async () => {
    const { page, over, rest } = await fromAbove();
    const frames = async () => {
      await rest();
      // A frame that nothing asked for has this long to turn up.
      await page.waitForTimeout(600);
      return page.evaluate(() => globalThis.work.framesDrawn);
    };
    const before = await frames();
    await page.mouse.move(...(await over(5, 5)), { steps: 10 });
    expect(await frames()).toBe(before);
    await page.mouse.move(...(await over(-3, 5)));
    expect(await frames()).toBe(before + 1);
  });
});
