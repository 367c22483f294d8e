import { expect, it } from 'vitest';
import { withSocat } from '../../support/outside.js';
import { grblOnCable, soon, zigzag } from '../../support/rig.js';
import { connectTo, processOf } from '../../support/services.js';
import { fileOf, serving } from '../../support/serving.js';

async function opened(lines, speed = 20) {
  const far = await grblOnCable({ speed });
  const server = await serving([fileOf('job.nc', lines.join('\n'))]);
  const client = await connectTo(server);
  const { api, waiting } = client;
  await api.openPrograms([waiting[0].ticket]);
  const run = await api.checkPrograms({ tools: [] });
  const connection = { controller: 'grbl', port: far.port, baud: 115_200 };
  await api.control('connect', connection);
  return { ...client, far, server, connection, check: await api.checkJob({ run: run.id }) };
}

async function running() {
  const all = await opened(zigzag(1500));
  await all.api.startJob(all.check.id, false);
  await soon(() => all.far.lines.length).toBeGreaterThan(200);
  return all;
}

const jobOn = (api) => soon(async () => (await api.start()).station.job);

withSocat('the machine behind the workstation', () => {
  it('starts nothing but what was just checked, and no finding unless it is overridden', async () => {
    const { api, check, far } = await opened(['G0 X1', 'G0 X9000']);
    await expect(api.startJob('another', true)).rejects.toThrow(/out of date/);
    await expect(api.startJob(check.id, false)).rejects.toThrow(/has findings/);
    expect(far.lines).not.toContain('G0X1');
    await api.startJob(check.id, true);
    await soon(() => far.lines).toContain('G0X9000');
    await expect(api.startJob(check.id, true)).rejects.toThrow(/out of date/);
  });

  it('streams on with no window, with its services frozen, and with CAM killed', async () => {
    const { far, server, socket } = await running();
    socket.terminate();
    process.kill(processOf(server, 'cam-process'), 'SIGKILL');
    server.child.kill('SIGSTOP');
    far.speed = Infinity;
    await soon(() => far.grbl.board.planner.position)
      .toEqual([2, 15, -1])
      .finally(() => server.child.kill('SIGCONT'));
    await jobOn((await connectTo(server)).api).toMatchObject({
      state: 'done',
      linesAccepted: 1503,
    });
  });

  it('stops a jog when its window is lost', async () => {
    const { api, far, socket } = await opened(['G0 X1'], 1);
    const timer = setInterval(
      () => api.control('keepJogging', 1, [1, 0, 0], 1000).catch(() => undefined),
      100,
    );
    await soon(() => far.grbl.board.planner.position[0]).toBeGreaterThan(10);
    socket.terminate();
    await soon(() => far.bytes)
      .toContain('\x85')
      .finally(() => clearInterval(timer));
    await soon(() => far.grbl.isBusy).toBe(false);
  });

  it('stops the machine when Kezuri is killed, and goes on after the next start', async () => {
    const { far, server, connection } = await running();
    await server.stop('SIGKILL');
    await soon(() => [far.grbl.board.state, far.grbl.board.outputs.spindle]).toEqual(['Idle', 5]);
    const { api } = await connectTo(await serving([], server.home));
    await api.control('connect', connection);
    const [{ key, line }] = await api.keptJobs();
    const check = await api.checkJob({ kept: key });
    expect([check.findings, check.from, line > 100]).toEqual([[], line, true]);
    far.speed = Infinity;
    await api.startJob(check.id, false);
    await jobOn(api).toMatchObject({ state: 'done' });
    expect([far.grbl.board.planner.position, await api.keptJobs()]).toEqual([[2, 15, -1], []]);
  });

  it("says so loudly if the machine's own process dies", async () => {
    const { api, server } = await running();
    process.kill(processOf(server, 'machine-process'), 'SIGKILL');
    await jobOn(api).toMatchObject({
      state: 'failed',
      message: expect.stringMatching(/spindle may still be turning.*restart point/),
    });
    expect(await api.keptJobs()).toHaveLength(1);
  });
});
