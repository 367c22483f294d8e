import { once } from 'node:events';
import { decode, encode } from '@msgpack/msgpack';
import { expect, it } from 'vitest';
import WebSocket from 'ws';
import { connectTo } from '../support/services.js';
import { eventually, serving } from '../support/serving.js';
import { bytesOf, connectVirtual, expectKept, factsOf, recorded } from './recorded.js';

it('serves its pages and its socket under the token, and nowhere else', async () => {
  const { url } = await serving();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[^/]+\/$/);
  for (const page of ['./', 'index.html', 'licences.md', 'missing', '/']) {
    const { status, headers } = await fetch(new URL(page, url));
    const facts = [`=${status}`, headers.get('content-type').split(';')[0]];
    expectKept(
      'routes.json',
      `GET ${page}`,
      facts.map((fact) => ['reply', fact]),
    );
  }

  // The message is written out here, since the tests' own client would follow a change of format.
  const socket = new WebSocket(`${url.replace('http', 'ws')}socket`);
  await once(socket, 'open');
  socket.send(encode({ t: 'q', i: 'first', m: 'keptJobs', a: [] }));
  const [reply] = await once(socket, 'message');
  socket.close();
  expect(decode(reply)).toMatchObject({ t: 's', i: 'first', r: [] });
});

it('knows every released call', async () => {
  const { api } = await connectTo(await serving());
  const isKnown = (name) =>
    api[name]().then(
      () => true,
      ({ message }) => !message.includes(`"${name}" not found`),
    );
  expect(await isKnown('neverReleased')).toBe(false);
  const lost = [];
  for (const name of recorded('calls.json').api) if (!(await isKnown(name))) lost.push(name);
  expect(lost).toEqual([]);
});

it('answers with the released fields, from opening a project to running it', async () => {
  const { api, told } = await connectTo(await serving());
  const start = await api.start();
  const held = (name, value) => {
    expectKept('routes.json', name, factsOf(value));
    return value;
  };
  const call = async (name, ...args) => held(name, await api[name](...args));
  const ticketOf = async (file) => (await api.upload(file.split('/').at(-1), bytesOf(file))).ticket;
  const heard = { download: [], showActivity: [], showStation: [] };
  for (const [name, all] of Object.entries(heard)) told.on(name, (...args) => all.push(args));

  held('start', start);
  await call('welcome');
  await call('library');
  await call('readPost', await ticketOf('own-post.json'));
  await call('newProject', 'new');

  await api.openProject(await ticketOf('inputs/stack.kezuri'), []);
  await call('assemble', []);
  await call('clearance', ['lower', 'apart']);
  await call('heat', false);
  await call('exportAssembly', 'csv');

  const { project } = await call('openProject', await ticketOf('projects/plate.kezuri'), []);
  held('edit', await api.edit(project));
  await call('rebuild', { also: [], known: [] });
  await call('exportBodies', ['plate'], 'stl');
  await call('suggestJob', 0);
  const planned = await call('plan', 0);
  await call('seek', planned.id, 5, true);
  await call('savePrograms', 0);
  await api.openPrograms([(await call('upload', 'a.nc', bytesOf('programs/grbl.nc'))).ticket]);
  const run = await call('checkPrograms', { setup: 0, tools: [] });

  await connectVirtual(api);
  held('control readSettings', await api.control('readSettings'));
  held('control listPorts', (await api.control('listPorts')).slice(-1));
  const check = await call('checkJob', { run: run.id });
  await api.startJob(check.id, true);
  await eventually(async () => (await api.start()).station.job?.state).toBe('done');
  held('station', (await api.start()).station);
  held('told', heard);
});

it('takes every released control', async () => {
  const { api } = await connectTo(await serving());
  const station = () => eventually(async () => (await api.start()).station);

  // With no machine a control is refused, and a name that is no control does nothing. These few
  // do nothing either, or are not refused, so they are known by their effects.
  const quiet = ['connect', 'disconnect', 'hold', 'resume', 'stop', 'endJog', 'listPorts'];
  const lost = [];
  for (const name of recorded('calls.json').control.filter((name) => !quiet.includes(name))) {
    const refusal = await api.control(name, 'G90').catch((error) => error);
    if (!/connect/i.test(refusal?.message)) lost.push(name);
  }
  expect(lost).toEqual([]);

  await connectVirtual(api);
  await api.control('step', [3, 0, 0], 1000);
  await station().toMatchObject({ status: { state: 'Idle', work: [3, 0, 0] } });
  await api.control('setZero', [0], 1);
  await station().toMatchObject({ status: { work: [1, 0, 0] } });
  await api.control('type', 'G1 X900 F1');
  for (const [name, state] of [
    ['hold', 'Hold'],
    ['resume', 'Run'],
    ['stop', 'Idle'],
  ]) {
    await api.control(name);
    await station().toMatchObject({ status: { state } });
  }
  await api.control('disconnect');
  await station().not.toHaveProperty('connection');
});
