// What a window does, without a window.
import { spawnSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import WebSocket from 'ws';
import { connect } from '../../dist/main/api/rpc.js';
import { fromBytes, toBytes } from '../../dist/main/api/wire.js';

const TOLD = ['arrived', 'download', 'showActivity', 'showStation', 'warn', 'runCommand'];

/** `told` emits whatever the services say of their own accord. */
export function clientOn(channel) {
  const told = new EventEmitter();
  const client = TOLD.map((name) => [name, (...args) => void told.emit(name, ...args)]);
  return { told, api: connect(channel, Object.fromEntries(client)) };
}

export async function connectTo({ url }) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}socket`, { maxPayload: 2 ** 30 });
  await once(socket, 'open');
  const { api, told } = clientOn({
    post: (message) => socket.send(toBytes(message)),
    listen: (receive) => socket.on('message', (bytes) => receive(fromBytes(bytes))),
  });
  socket.on('close', () => api.$close(new Error('disconnected')));
  return { api, told, socket, ...(await api.start()) };
}

export function processOf({ child }, script) {
  const found = Number(spawnSync('pgrep', ['-P', String(child.pid), '-f', script]).stdout);
  if (found > 0) return found;
  throw new Error(`${script} is not running`);
}
