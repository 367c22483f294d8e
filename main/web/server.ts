import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { InputError } from '../../kernel/errors/input-error.js';
import { LARGEST_FILE_BYTES } from '../../kernel/formats/text/text.js';
import type { Channel } from '../api/rpc.js';
import { fromBytes, REPLACED, toBytes } from '../api/wire.js';
import { pageNamed } from '../services/pages.js';
import type { Workstation } from '../services/workstation.js';
import { admit, LOOPBACK } from './guard.js';

const NORMAL_CLOSURE = 1000;
const UNREADABLE = 1003;
const PLAIN_TEXT = { 'Content-Type': 'text/plain; charset=utf-8' };

/** Serves the workstation to one browser window at a time, and gives its address. Port 0 takes any that is free. */
export async function serve(workstation: Workstation, port: number): Promise<string> {
  const token = randomBytes(24).toString('base64url');
  const server = http.createServer((request, response) => {
    const admission = admit(request, token);
    if (admission.refusal !== undefined)
      return response.writeHead(403, PLAIN_TEXT).end(`${admission.refusal}\n`);
    const page = request.method === 'GET' ? pageNamed(admission.name) : undefined;
    if (!page) return response.writeHead(404, PLAIN_TEXT).end('There is no such page.\n');
    return response.writeHead(200, page.headers).end(page.body);
  });

  const sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_FILE_BYTES + 2 ** 20 });
  let current: WebSocket | undefined;
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    if (admit(request, token).refusal !== undefined)
      return stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    return sockets.handleUpgrade(request, stream, head, (socket) => {
      // Two windows would each undo what the other did.
      current?.removeAllListeners('message').close(NORMAL_CLOSURE, REPLACED);
      current = socket;
      workstation.connect(channelOver(socket));
    });
  });

  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const why =
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be used';
    throw new InputError(`port ${port} ${why}. Give another with --port, or leave it out.`);
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`;
}

function channelOver(socket: WebSocket): Channel {
  socket.on('error', () => socket.terminate());
  return {
    post: (message) => socket.send(toBytes(message)),
    listen: (receive) =>
      socket.on('message', (bytes: Buffer) => {
        const message = readable(bytes);
        if (message) receive(message);
        else socket.close(UNREADABLE);
      }),
  };
}

function readable(bytes: Uint8Array): unknown {
  try {
    return fromBytes(bytes);
  } catch {
    return undefined;
  }
}
