import { expect, it, onTestFinished } from 'vitest';
import { checkerOf, Gate, machineryOf } from '../../../main/app/send.js';
import { openPort } from '../../../main/machine/controls.js';
import { RestartPoints } from '../../../main/machine/jobs/restart-points.js';
import { Station } from '../../../main/machine/station.js';
import { scratchFolder } from '../../support/outside.js';
import { jobOf, soon } from '../../support/rig.js';

async function virtualGate() {
  const [restartPoints, warn] = [new RestartPoints(scratchFolder()), expect.unreachable];
  const open = (connection) => openPort(connection, 'instant');
  const station = new Station({ restartPoints, open, changed: () => undefined, warn });
  await station.connect({ controller: 'grbl', port: 'virtual', baud: 115_200 });
  onTestFinished(() => station.disconnect());
  const around = { machinery: machineryOf(station), checker: checkerOf({}), restartPoints, warn };
  return { station, restartPoints, gate: new Gate({ ...around, keepsVirtualJobs: true }) };
}

const SOUND = { job: jobOf(['G0 X1']), from: 1 };

it('starts only the latest check, and only once', async () => {
  const { gate, station } = await virtualGate();
  const [first, second] = [await gate.check(SOUND), await gate.check(SOUND)];
  await expect(gate.start(first.id)).rejects.toThrow(/out of date/);
  expect(station.view.job).toBeUndefined();
  await gate.start(second.id);
  await soon(() => station.view.job.state).toBe('done');
  await expect(gate.start(second.id)).rejects.toThrow(/out of date/);
});

it('forgets a check once a later one has been refused', async () => {
  const { gate } = await virtualGate();
  const { id } = await gate.check(SOUND);
  await expect(gate.check({ ...SOUND, from: 9 })).rejects.toThrow(/no line 9/);
  await expect(gate.start(id)).rejects.toThrow(/out of date/);
});

it.each([undefined, false, 'yes', 1])('takes %j for no override of a finding', async (override) => {
  const { gate, station } = await virtualGate();
  const { id } = await gate.check({ job: jobOf(['G0 X1', 'G0 X9000']), from: 1 });
  await expect(gate.start(id, override)).rejects.toThrow(/has findings/);
  expect(station.view.job).toBeUndefined();
});

it('resumes no job of a real machine on the virtual one', async () => {
  const { gate, restartPoints } = await virtualGate();
  const { history } = await gate.check(SOUND);
  const key = restartPoints.tryToStore(SOUND.job, false, expect.unreachable);
  await restartPoints.keepPlace(key, { name: 'a.nc', line: 1, lines: 1, at: 0, history });
  await expect(gate.resuming(key)).rejects.toThrow(/ran on a real machine/);
});

it('names a job of several files for them all, and not for its first tool', async () => {
  const { gate } = await virtualGate();
  const nameOf = async (...names) => {
    const programs = names.map((name) => ({ ...SOUND.job.programs[0], name }));
    return (await gate.check({ ...SOUND, job: { ...SOUND.job, programs } })).name;
  };
  expect(await nameOf('out/lid-1-T1.nc', 'out/lid-2-T2.nc')).toBe('lid.nc (2 files)');
  expect(await nameOf('out/lid-2-T2.nc')).toBe('lid-2-T2.nc');
});
