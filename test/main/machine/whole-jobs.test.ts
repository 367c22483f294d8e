import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { modesOf } from '../../../cam/sending/modes.js';
import { parseTools } from '../../../cam/tooling/tool.js';
import { RestartPoints } from '../../../main/machine/jobs/restart-points.js';
import { expectNear } from '../../support/jobs.js';
import { scratchFolder } from '../../support/outside.js';
import { jobOf, rigInMemory, soon, zigzag } from '../../support/rig.js';

const SETUP = {
  tools: parseTools(['flat:6', 'ball:3']),
  stock: [
    [-10, -10, -10],
    [60, 60, 0],
  ],
  origin: 'model',
};

async function resume({ start, kept }, key) {
  const { line, history } = kept.placeOf(key);
  return start(kept.jobOf(key), { from: line, history });
}

async function stoppedMidway(lines) {
  const rig = await rigInMemory({ speed: 30 });
  const { key } = await rig.start(jobOf(lines, SETUP));
  await soon(() => rig.station.view.job.linesAccepted).toBeGreaterThan(80);
  await rig.controls.stop();
  rig.far.speed = Infinity;
  return { ...rig, key };
}

describe('a whole job', () => {
  it('pauses for a tool with the spindle off, lets it be probed, and cuts on from the new zero', async () => {
    const rig = await rigInMemory();
    const { station, controls, far } = rig;
    const lines = [
      'T1 M6',
      'T2',
      'G0 Z5',
      'S9000 M3 M8',
      'G1 Z-1 F300',
      'X10',
      'G0 Z5',
      'M6',
      'S8000 M3',
      'G0 X20',
      'G1 Z-2',
    ];
    const { key, clearance } = await rig.start(jobOf(lines, SETUP));
    expect(clearance).toMatchObject({ tool: 1, findings: [] });
    expect(await station.ended()).toMatchObject({ state: 'tool-change', tool: 2, line: 8 });
    expect(far.grbl.board.outputs).toMatchObject({ spindle: 5, flood: false });
    await controls.step([30, 30, 10], 1000);
    // The practice plate's top is 5 mm below the tool, at machine Z10.
    await controls.probe('z', {
      thickness: 3,
      reach: 20,
      wall: 0,
      toolDiameter: 3,
      corner: 'front-left',
    });
    expect((await resume(rig, key)).clearance).toMatchObject({ tool: 2, findings: [] });
    expect((await station.ended()).state).toBe('done');
    expectNear(far.grbl.board.planner.position, [20, 0, 7 - 2], 0.002);
    expect(far.grbl.board.outputs).toMatchObject({ spindle: 3, speed: 8000, flood: true });
    expect(far.bytes).not.toContain('M6');
  });

  it('resumes an incremental inch program, and ends where an unbroken run does', async () => {
    const steps = Array.from({ length: 300 }, (_, at) => `X${at % 2 ? -0.1 : 0.1}Y0.004`);
    const rig = await stoppedMidway(['G20 G0 Z0.2', 'S7000 M4', 'G1 Z-0.04 F20', 'G91', ...steps]);
    await rig.controls.step([0, 0, 12], 1000);
    await rig.controls.step([25, 3, 0], 1000);
    const before = rig.far.lines.length;
    expect((await resume(rig, rig.key)).clearance.findings).toEqual([]);
    expect((await rig.station.ended()).state).toBe('done');
    const { planner, controller } = rig.far.grbl.board;
    expectNear(planner.position, [0, 300 * 0.004 * 25.4, -0.04 * 25.4], 1e-3);
    expect(modesOf(controller)).toMatchObject({
      inches: true,
      feed: 20 * 25.4,
      spindle: 4,
      speed: 7000,
    });
    expect(rig.far.lines.slice(before).join(' ')).toMatch(/S7000M4 G4P3 G0X\S+ G0Z0.2 .*G1Z-0.04F/);
  });

  it('puts back the G92 that a reset has cleared', async () => {
    const rig = await stoppedMidway(['G0 X7 Y8 Z1', 'G92 X0 Y0 Z0', ...zigzag(300)]);
    expect((await resume(rig, rig.key)).clearance.findings).toEqual([]);
    await rig.station.ended();
    expectNear(rig.far.grbl.board.planner.position, [7 + 2, 8 + 3, 0], 1e-3);
  });

  it('goes up before it goes on, even from its first line', async () => {
    const rig = await rigInMemory({ speed: 1 });
    await rig.controls.type('G0 Z9');
    await soon(() => rig.station.view.status.work).toEqual([0, 0, 9]);
    await soon(() => rig.station.view.status.state).toBe('Idle');
    const { key } = await rig.start(jobOf(['G0 X1 Y1 S900 M3', 'G1 Z-1 F3000', 'X50 F100']));
    await soon(() => rig.station.view.status.work[2]).toBe(-1);
    await rig.controls.stop();
    const { clearance } = await resume(rig, key);
    expect([clearance.from, clearance.approach[1]]).toEqual([1, 'G0Z9.']);
  });

  it('doubts a controller that has restarted, until it is zeroed again', async () => {
    const first = await stoppedMidway(zigzag(300));
    const { line, history } = first.kept.placeOf(first.key);
    const restarted = await rigInMemory();
    const findings = async () =>
      (await restarted.check(first.kept.jobOf(first.key), { from: line, history })).clearance
        .findings;
    expect(await findings()).toMatchObject([
      { message: expect.stringMatching(/may have lost its position/) },
    ]);
    await restarted.controls.step([1, 2, 3], 1000);
    await restarted.controls.setZero([0, 1, 2], 0);
    expect(await findings()).toEqual([]);
  });

  it('writes its place while it runs, for a crash to find', async () => {
    const rig = await rigInMemory({ speed: 30 });
    const { key } = await rig.start(jobOf(zigzag(3000)));
    const afterCrash = new RestartPoints(rig.home);
    await soon(() => afterCrash.list()[0]?.line).toBeGreaterThan(50);
    expect(afterCrash.placeOf(key).line).toBeLessThanOrEqual(
      4 + 100 * rig.far.grbl.board.planner.position[1],
    );
  });
});

describe('a kept job', () => {
  const fixtures = path.join(import.meta.dirname, '../../fixtures/kept-1');

  it('of version 1 opens whole, and goes on', async () => {
    const kept = new RestartPoints(fixtures);
    const [{ key, name }] = kept.list();
    const { line, history } = kept.placeOf(key);
    const { clearance } = await (
      await rigInMemory()
    ).check(kept.jobOf(key), { from: line, history });
    expect([name, clearance.against, clearance.approach.includes('S9000M3')]).toEqual([
      'job.nc',
      'stock',
      true,
    ]);
  });

  it('that is damaged says so', () => {
    const home = scratchFolder();
    fs.cpSync(fixtures, home, { recursive: true });
    const kept = new RestartPoints(home);
    const [{ key }] = kept.list();
    fs.truncateSync(path.join(home, 'jobs', key, 'job.msgpack'), 50);
    expect(() => kept.jobOf(key)).toThrow(/damaged. Open its program/);
  });
});
