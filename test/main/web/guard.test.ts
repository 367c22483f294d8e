import { once } from 'node:events';
import http from 'node:http';
import { expect, it } from 'vitest';
import { commandLine } from '../../support/command-line.js';
import { connectTo } from '../../support/services.js';
import { serving } from '../../support/serving.js';

const { kezuri } = commandLine();
const UPGRADE = {
  Connection: 'Upgrade',
  Upgrade: 'websocket',
  'Sec-WebSocket-Version': '13',
  'Sec-WebSocket-Key': Buffer.alloc(16).toString('base64'),
};

function ask({ hostname, port }, path, headers = {}) {
  return new Promise((resolve, reject) => {
    const answer = (response) => {
      response.socket.destroy();
      resolve(response);
    };
    http
      .get({ hostname, port, path, headers, agent: false }, answer)
      .on('upgrade', answer)
      .on('error', reject);
  });
}

it('admits its own page, and nothing without the token or from another name', async () => {
  const url = new URL((await serving()).url);
  const own = url.pathname;
  expect(url.hostname).toBe('127.0.0.1');

  for (const [name, extra, admitted] of [
    ['', {}, 200],
    ['socket', UPGRADE, 101],
  ]) {
    const status = async (path, headers) =>
      (await ask(url, path + name, { ...extra, ...headers })).statusCode;
    expect(await status(own, { Origin: url.origin })).toBe(admitted);
    expect(await status(own, { Host: `localhost:${url.port}` })).toBe(admitted);

    for (const path of ['/', '//', `/x${own.slice(1)}`, `${own.slice(0, -2)}/`])
      expect(await status(path)).toBe(403);
    for (const Host of [
      `example.test:${url.port}`,
      '127.0.0.1',
      `127.0.0.1.example.test:${url.port}`,
    ])
      expect(await status(own, { Host })).toBe(403);
    for (const Origin of ['http://example.test', 'null', 'http://127.0.0.1:1'])
      expect(await status(own, { Origin })).toBe(403);
  }
});

it('serves only the built page, under a strict policy', async () => {
  const url = new URL((await serving()).url);
  const { headers } = await ask(url, url.pathname);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  for (const name of ['../../package.json', '..%2f..%2fpackage.json'])
    expect((await ask(url, url.pathname + name)).statusCode).toBe(404);
});

it('reads no file that the user did not choose', async () => {
  const { api } = await connectTo(await serving());
  await expect(api.attach('package.json')).rejects.toThrow(/Choose it again/);
  const { project } = await api.newProject('a');
  await api.edit({
    ...project,
    features: [{ name: 'a', type: 'import', file: 'assets/examples/knob.stl' }],
  });
  const { failures } = await api.rebuild({ also: [], known: [] });
  expect(failures).toMatchObject([{ message: expect.stringMatching(/could not be read/) }]);
});

it('hands the work to the latest window, and outlives one that sends nonsense', async () => {
  const server = await serving();
  const first = await connectTo(server);
  await first.api.newProject('kept');
  const [[, reason], second] = await Promise.all([once(first.socket, 'close'), connectTo(server)]);
  expect(String(reason)).toBe('replaced');
  second.socket.send(Buffer.of(0xc1));
  await once(second.socket, 'close');
  expect((await connectTo(server)).document.name).toBe('kept');
});

it('says when its port is taken', async () => {
  const { port } = new URL((await serving()).url);
  expect(await kezuri(`serve --port ${port}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`port ${port} is in use`),
  });
});
