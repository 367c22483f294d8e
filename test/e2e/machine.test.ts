import { expect, it } from 'vitest';
import { zigzag } from '../support/rig.js';
import { eventually, fileOf } from '../support/serving.js';
import { openWorkstation, withChromium } from '../support/workstation.js';

async function connected(options) {
  const app = await openWorkstation(options);
  const { page, button } = app;
  await button('Run a machine').click();
  await button('Connect').click();
  const shown = (label) => page.getByLabel(label, { exact: true }).innerText();
  const state = (label = 'Machine state') => eventually(() => shown(label));
  await state().toBe('Idle');
  // The machine says Idle while it is still being read, and until then it takes no jog.
  await app.rest();
  return {
    ...app,
    state,
    work: (letter) => eventually(async () => Number(await shown(`Work ${letter}`))),
    async start(ask = 'Check and start…') {
      await button(ask).click();
      await page.getByRole('dialog').getByRole('button', { name: 'Start', exact: true }).click();
    },
    async open(name, lines) {
      await app.choose(fileOf(name, lines.join('\n')), () => button('Open G-code…').click());
      await page.getByRole('region', { name: 'Program' }).getByText(name).waitFor();
    },
  };
}

withChromium('the Machine workspace', () => {
  it('jogs, zeroes, probes, and takes typed lines and macros', async () => {
    const { page, button, field, work, state, select, text } = await connected();
    await button('Jog X+').click();
    await work('X').toBe(1);
    await button('Zero X').click();
    await work('X').toBe(0);
    await select('Work offset', 'G55');
    await work('X').toBe(1);

    await button('Probe…').click();
    await field('Thickness').fill('2,5');
    await button('Probe Z').click();
    await page.getByText('Z zero is set').waitFor();
    await eventually(() => page.getByLabel('Work Z').innerText()).toMatch(/^4\.(5|49)/);

    await field('Send a line').fill('G0 Y7');
    await field('Send a line').press('Enter');
    await work('Y').toBe(7);
    await text('[role=log]').toMatch(/G0Y7\s+ok/);
    await state().toBe('Idle');
    await button('Add a macro').click();
    await field('Macro name').fill('<b>Park</b>');
    await field('Macro lines').fill('G0 Y-3');
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click();
    await button('<b>Park</b>').waitFor();
    await page.reload();
    await button('<b>Park</b>').click();
    await work('Y').toBe(-3);
  });

  it('stops a continuous jog on release, and on losing the focus', async () => {
    const { page, button, state, rest } = await connected();
    // A jog ends by itself if the page stalls, so each state is noted as it is shown.
    const shown = await page.getByLabel('Machine state').evaluateHandle((label) => {
      const states = [];
      const changes = { subtree: true, childList: true, characterData: true };
      new globalThis.MutationObserver(() => states.push(label.textContent)).observe(label, changes);
      return states;
    });
    async function jog(press, end) {
      await shown.evaluate((states) => states.splice(0));
      await press();
      await eventually(() => shown.jsonValue()).toContain('Jogging');
      await end();
      // The end of travel would also make it idle, but the window would still be asking for more.
      await rest();
      await state().toBe('Idle');
    }

    await button('Continuous').click();
    await button('Jog Y+').click({ trial: true });
    await button('Jog Y+').hover();
    await jog(
      () => page.mouse.down(),
      () => page.mouse.up(),
    );

    await page.getByRole('checkbox', { name: 'Jog by keys' }).check();
    await jog(
      () => page.keyboard.down('ArrowLeft'),
      () => page.evaluate(() => globalThis.dispatchEvent(new Event('blur'))),
    );
    await page.keyboard.up('ArrowLeft');
  });

  it('blocks a finding until it is overridden on purpose', async () => {
    const { page, button, open, state } = await connected();
    await open('refused.nc', ['G0 Z2', 'G64', 'G0 X5']);
    await button('Check and start…').click();
    await page.getByRole('dialog').getByText('Line 2: G64').waitFor();
    expect(await button('Start anyway').isDisabled()).toBe(true);
    await page.getByRole('checkbox', { name: /take the risk/ }).check();
    await button('Start anyway').click();
    await state('Job state').toBe('Failed');
  });

  it('runs a job through a reload, a hold, a stop and a tool change, with Hold always in reach', async () => {
    const { page, button, open, start, state, work, goTo } = await connected({
      viewport: { width: 1000, height: 620 },
    });
    page.on('dialog', (dialog) => dialog.accept());
    await open('long.nc', ['T1 M6', ...zigzag(30), 'G4 P600', 'G0 Z2', 'T2 M6', 'G0 X9']);
    await start();
    await state('Job state').toBe('Running');
    await page.reload();
    await work('Y').toBe(0.3);
    await state('Job state').toBe('Running');

    await goTo('Design');
    const { x, width } = await button('Stop').boundingBox();
    expect(x + width).toBeLessThanOrEqual(1000);
    await page.keyboard.press('Control+k');
    await page.getByRole('dialog').getByRole('button', { name: 'Hold' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Resume' }).waitFor();
    await page.keyboard.press('Escape');
    await goTo('Machine');
    await state('Job state').toBe('Held');
    await button('Stop').click();
    await state('Job state').toBe('Stopped');

    await open('short.nc', ['T1 M6', ...zigzag(3), 'G0 Z2', 'T2 M6', 'G0 X9']);
    await eventually(() => page.getByRole('status', { name: 'Verdict' }).count()).toBe(1);
    await start();
    await state('Job state').toBe('Tool change');
    await button('Jog Z+').click();
    await work('Z').toBe(3);
    await start('Check and resume…');
    await state('Job state').toBe('Done');
    await work('X').toBe(9);
  });

  it("plans for the controller's settings, and can undo that", async () => {
    const { page, button, type, goTo, row, value } = await connected();
    await button('Settings…').click();
    await type('X top speed', '1234');
    await button('Plan for this machine').click();
    await goTo('Toolpaths');
    await row(/^Machine/).click();
    await value('Rapid').toBe('1234');
    await page.keyboard.press('Control+z');
    await value('Rapid').toBe('');
  });

  it('asks for a tool only until the job is resumed or the machine is disconnected', async () => {
    const { button, open, start, text } = await connected();
    await open('three.nc', ['T1 M6', ...zigzag(1), 'G0 Z2', 'T2 M6', 'G0 X9', 'T3 M6', 'G0 X5']);
    await start();
    await text('.notices').toContain('put T2 in');
    await start('Check and resume…');
    await text('.notices').toContain('put T3 in');
    await text('.notices').not.toContain('put T2 in');
    await button('Disconnect').first().click();
    await text('.notices').not.toContain('Tool change');
  });
});
