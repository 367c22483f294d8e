import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { writeMesh } from '../../../kernel/index.js';
import { expectNear } from '../../support/jobs.js';
import { processOf } from '../../support/services.js';
import { openServices, projectFile } from '../../support/serving.js';
import { dome } from '../../support/shapes.js';

const EVERYTHING = { also: [], known: [] };
const BALLS = [0, 20].map((x) => ({
  name: `ball ${x}`,
  type: 'sphere',
  radius: 20,
  at: [x, 0, 0],
}));
const LENS = {
  name: 'lens',
  type: 'boolean',
  operator: 'intersect',
  bodies: ['ball 0', 'ball 20'],
};
const JOB = {
  features: [{ name: 'cone', type: 'cone', radius: 15, height: 8 }],
  setups: [
    { name: 'top', tools: ['flat:6,flute=20'], operations: [{ strategy: 'rough', tool: 1 }] },
  ],
};

/** Acts when a process reports that it has begun such a stage, the first few times. */
function during({ told }, stage, act, times = 1) {
  const seen = { times: 0 };
  told.on('showActivity', (activity) => {
    if (activity?.fraction !== undefined && stage.test(activity.stage) && ++seen.times <= times)
      act();
  });
  return seen;
}

async function beforeTheBoolean() {
  const services = await openServices(projectFile({ chord: 0.002, features: BALLS }));
  await services.api.rebuild(EVERYTHING);
  await services.api.edit({ ...services.project, features: [...BALLS, LENS] });
  return {
    ...services,
    kill: () => process.kill(processOf(services.server, 'kernel-process'), 'SIGKILL'),
  };
}

it('finishes a boolean whose process is killed under it', async () => {
  const services = await beforeTheBoolean();
  const begun = during(services, /^Building lens/, services.kill);
  const { shapes, failures } = await services.api.rebuild(EVERYTHING);
  expect([begun.times, failures]).toEqual([2, []]);
  expectNear(shapes[0].view.volume / ((5 / 12) * Math.PI * 20 ** 3), 1, 1e-3);
});

it('gives up on work that kills every process, and keeps the project', async () => {
  const services = await beforeTheBoolean();
  during(services, /^Building lens/, services.kill, 3);
  await expect(services.api.rebuild(EVERYTHING)).rejects.toThrow(
    /stopped 3 times.*project is safe/,
  );
  expect((await services.api.save({})).project.features).toHaveLength(3);
});

it('posts the same program when its process is killed in the middle of planning', async () => {
  const services = await openServices(projectFile(JOB));
  const { api, server } = services;
  const undisturbed = await api.plan(0);
  const first = processOf(server, 'cam-process');
  during(services, /./, () => process.kill(first, 'SIGKILL'));
  const planned = await api.plan(0);
  expect(processOf(server, 'cam-process')).not.toBe(first);
  expect(planned.verdict).toBe('pass');
  expect(Buffer.compare(planned.listing.bytes, undisturbed.listing.bytes)).toBe(0);

  // The program outlives the process that made it.
  const patches = await api.seek(planned.id, 20.5, true);
  process.kill(processOf(server, 'cam-process'), 'SIGKILL');
  expect((await api.seek(planned.id, 20.5, true)).map(({ positions }) => positions.length)).toEqual(
    patches.map(({ positions }) => positions.length),
  );
});

it('cancels a plan, and can plan again', async () => {
  const services = await openServices(projectFile(JOB));
  await services.api.rebuild(EVERYTHING);
  during(services, /./, () => services.api.cancel());
  await expect(services.api.plan(0)).rejects.toMatchObject({ name: 'Cancelled' });
  expect((await services.api.plan(0)).verdict).toBe('pass');
});

it('keeps the old file, and offers the new work, when it is killed in the middle of a save', async () => {
  const file = projectFile(JOB);
  const before = fs.readFileSync(file, 'utf8');
  const { api, project, server } = await openServices(file);
  const stl = writeMesh('dome.stl', dome());
  const data = await api.attach((await api.upload('dome.stl', stl)).ticket);
  await api.edit({
    ...project,
    features: [...project.features, { name: 'dome', type: 'import', file: 'dome.stl', data }],
  });

  // A pipe where the new text will go holds the save part of the way through.
  const draft = path.join(path.dirname(file), `.kezuri-${server.child.pid}-0.tmp`);
  execFileSync('mkfifo', [draft]);
  const cutOff = expect(api.save({})).rejects.toThrow('disconnected');
  const reader = fs.createReadStream(draft);
  await once(reader, 'readable');
  await server.stop('SIGKILL');
  reader.destroy();
  await cutOff;
  expect(fs.readFileSync(file, 'utf8')).toBe(before);

  const next = await openServices(undefined, server.home);
  const { recoverable } = await next.api.welcome();
  expect(await next.api.recover(recoverable[0].id)).toMatchObject({ file, unsaved: true });
  await next.api.save({});
  expect(JSON.parse(fs.readFileSync(file, 'utf8')).features[1].data).toBe(
    Buffer.from(stl).toString('base64'),
  );
  expect((await next.api.welcome()).recoverable).toEqual([]);
});
