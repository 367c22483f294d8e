import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { withSocat } from '../../support/outside.js';
import { jobOf, rigOnCable, soon, zigzag } from '../../support/rig.js';

const cutsIn = (far) => far.lines.filter((line) => /^X/.test(line));

/** A job that is well under way, at about 150 lines a second. */
async function midJob(lines = zigzag(3000)) {
  const rig = await rigOnCable({ speed: 30 });
  const started = await rig.start(jobOf(lines));
  await soon(() => rig.station.view.job.linesAccepted).toBeGreaterThan(100);
  return { ...rig, ...started };
}

/** Stands still with its spindle off, has had no line twice, and would go on from a line that it has really cut. */
function expectSafe({ far, kept, key }, job) {
  const { planner, outputs } = far.grbl.board;
  expect([planner.speed, planner.count, outputs.spindle]).toEqual([0, 0, 5]);
  expect(new Set(cutsIn(far)).size).toBe(cutsIn(far).length);
  const reached = 3 + Math.ceil(100 * planner.position[1] - 1e-6);
  expect(job.line).toBeLessThanOrEqual(reached + 1);
  expect(job.line).toBeGreaterThan(reached - 60);
  expect(kept.placeOf(key).line).toBe(job.line);
  expect(job.message).toContain(`from line ${job.line}`);
}

function spoilOnce(far, from, to) {
  far.reply = (text) => {
    if (!text.startsWith(from)) return text;
    far.reply = (later) => later;
    return to;
  };
}

withSocat('streaming through serialport', () => {
  it('delivers 100,000 lines once each, in order, and never overflows the buffer', async () => {
    const rig = await rigOnCable();
    const lines = zigzag(99_997);
    const before = rig.far.lines.length;
    const { key } = await rig.start(jobOf(lines));
    expect(await rig.station.ended()).toMatchObject({
      state: 'done',
      linesSent: 100_000,
      linesAccepted: 100_000,
      fraction: 1,
    });
    expect(
      rig.far.lines
        .slice(before)
        .filter((line) => line[0] !== '$')
        .join(),
    ).toBe([...lines, 'G4P0.01'].join());
    expect(rig.far.grbl.overflowed).toBe(0);
    expect(rig.far.mostUnanswered).toBeLessThanOrEqual(124);
    expect(rig.far.mostUnanswered).toBeGreaterThan(110);
    expect(rig.far.bytes).not.toContain('\r');
    expect(rig.kept.placeOf(key)).toBeUndefined();
  });

  it('reads replies that come a byte at a time, and passes over a garbled status', async () => {
    const rig = await rigOnCable();
    const { write } = rig.far;
    let turn = Promise.resolve();
    rig.far.write = (text) =>
      [...text].forEach((byte) => (turn = turn.then(() => write(byte)).then(() => sleep(0))));
    await rig.start(jobOf(zigzag(150)));
    spoilOnce(rig.far, '<', '<Ru\xff|MPos:1.0\x00,2>\r\n');
    expect(await rig.station.ended()).toMatchObject({ state: 'done', linesAccepted: 153 });
  });

  it('is done only when the machine has stopped moving', async () => {
    const rig = await rigOnCable({ speed: 1 });
    await rig.start(jobOf(['G1X10F600']));
    await soon(() => rig.station.view.job.linesAccepted).toBe(1);
    expect(rig.station.view.job.state).toBe('running');
    await rig.station.ended();
    expect(rig.far.grbl.board.planner.position).toEqual([10, 0, 0]);
  });

  it('asks for status at most five times a second', async () => {
    const { far } = await midJob();
    const polls = () => far.bytes.split('?').length;
    const [before, from] = [polls(), performance.now()];
    await soon(polls).toBeGreaterThan(before + 9);
    expect(polls() - before).toBeLessThanOrEqual((performance.now() - from) / 200 + 2);
  });

  it('sends a line that writes EEPROM alone', async () => {
    const rig = await rigOnCable({ speed: 30 });
    const arrivals = [];
    rig.far.hear = (text) => (
      arrivals.push([text.replaceAll('?', ''), rig.far.grbl.work !== undefined]),
      text
    );
    await rig.start(jobOf([...zigzag(40), 'G10 L2 P2 X5', 'G28.1', 'X9']));
    await rig.station.ended();
    expect(arrivals.filter(([text]) => /G10|G28/.test(text))).toEqual([
      ['G10L2P2X5\n', false],
      ['G28.1\n', false],
    ]);
  });

  it('holds, resumes and overrides, and still cuts every line', async () => {
    const { station, controls, far } = await midJob(zigzag(400));
    await controls.hold();
    await soon(() => station.view.status).toMatchObject({ state: 'Hold', substate: 0 });
    expect(station.view.job.state).toBe('held');
    await controls.override('feed+10');
    await controls.override('rapid=25');
    await soon(() => station.view.status.overrides).toEqual([110, 25, 100]);
    await controls.resume();
    expect(await station.ended()).toMatchObject({ state: 'done', linesAccepted: 403 });
    expect(far.grbl.board.planner.position).toEqual([2, 4, -1]);
  });

  it('stops without an alarm: hold, Hold:0, and only then reset', async () => {
    const rig = await midJob();
    rig.far.speed = 0.1;
    await rig.controls.stop();
    expect(rig.far.grbl.board.state).toBe('Idle');
    expect(rig.station.view.job.state).toBe('stopped');
    expectSafe(rig, rig.station.view.job);
  });

  it('holds and resets at an error, before the lines behind it are cut', async () => {
    const lines = zigzag(3000);
    lines[299] = 'G81X1Z-9R1';
    const rig = await midJob(lines);
    const job = await rig.station.ended();
    expect(job).toMatchObject({ state: 'failed', linesAccepted: 299 });
    expect(job.message).toMatch(/^line 300: .*error:20: it does not support a code/);
    expect(rig.far.grbl.board.state).toBe('Idle');
    expectSafe(rig, job);
  });

  it.each([
    [
      'a garbled ok',
      (far) => spoilOnce(far, 'ok', 'o\xeb\r\n'),
      /sent "oë", so its replies cannot be trusted/,
    ],
    ['a reset', (far) => far.grbl.restart(), /ALARM:3: it was reset while moving/],
    [
      'a brown-out',
      (far) => (spoilOnce(far, 'ALARM', ''), far.grbl.restart()),
      /restarted by itself/,
    ],
    [
      'a limit switch',
      (far) => ((far.grbl.board.settings[21] = 1), far.grbl.closeLimitSwitch()),
      /ALARM:1: a limit switch was hit.*home it/,
    ],
  ])('ends safely, and says why, after %s', async (_, fault, message) => {
    const rig = await midJob();
    fault(rig.far);
    const job = await rig.station.ended();
    expect([job.state, job.message]).toEqual(['failed', expect.stringMatching(message)]);
    expectSafe(rig, job);
  });

  it('reports a lost ok when the machine falls idle, and sends nothing again', async () => {
    const rig = await midJob(zigzag(200));
    spoilOnce(rig.far, 'ok', '');
    const job = await rig.station.ended();
    expect([job.state, job.message]).toEqual([
      'failed',
      expect.stringMatching(/idle, but .* was never answered/),
    ]);
    expectSafe(rig, job);
  });

  it('takes a long dwell for no stall', async () => {
    const rig = await rigOnCable({ speed: 1 });
    await rig.start(jobOf(['G4P3.5', 'G0X1']));
    expect((await rig.station.ended()).state).toBe('done');
  });

  it('ends loudly at silence, and still tells the machine to stop', async () => {
    const rig = await midJob();
    rig.far.speed = 0.3;
    rig.far.reply = () => '';
    const job = await rig.station.ended();
    expect([job.state, job.message]).toEqual([
      'failed',
      expect.stringMatching(/stopped answering.*spindle may still be turning/),
    ]);
    await soon(() => rig.station.view.connection).toBeUndefined();
    expect(rig.station.view.status).toBeUndefined();
    expect(rig.far.grbl.board.state).toBe('Idle');
    expectSafe(rig, job);
  });

  it('ends loudly when the cable is pulled, and keeps its place', async () => {
    const { far, station, kept, key } = await midJob();
    far.speed = 0;
    await far.pull();
    const job = await station.ended();
    expect([job.state, job.message]).toEqual([
      'failed',
      expect.stringMatching(/connection .* was lost.*spindle may still be turning/),
    ]);
    expect(kept.placeOf(key).line).toBeLessThanOrEqual(
      3 + 100 * far.grbl.board.planner.position[1],
    );
    await soon(() => station.view.connection).toBeUndefined();
  });

  it('does not believe the ok that comes before a reset', async () => {
    const rig = await rigOnCable({ speed: 0 });
    await rig.start(jobOf(['G1X10F100']));
    await soon(() => rig.far.lines).toContain('G4P0.01');
    spoilOnce(rig.far, 'ALARM', '');
    rig.far.grbl.restart();
    expect((await rig.station.ended()).state).toBe('failed');
  });

  it('refuses to start if the machine has moved since the check', async () => {
    const rig = await rigOnCable();
    const checked = await rig.check(jobOf(zigzag(5)));
    await rig.controls.setZero([2], 7);
    await expect(rig.station.startGrbl(checked)).rejects.toThrow(
      /changed since the job was checked/,
    );
    expect(cutsIn(rig.far)).toEqual([]);
  });
});
