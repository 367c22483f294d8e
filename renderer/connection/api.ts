import { InputError } from '../../kernel/errors/input-error.js';
import type { Api, Client } from '../../main/api/api.js';
import { connect, type Channel, type Remote } from '../../main/api/rpc.js';
import { fromBytes, REPLACED, toBytes } from '../../main/api/wire.js';

/** What the desktop's preload script gives the page. */
interface Bridge extends Channel {
  drop(files: File[]): void;
}

export const desktop = (window as { kezuri?: Bridge }).kezuri;

export type Disconnection = 'replaced' | 'lost';

/** The services. Nothing calls them until `connectWindow` has finished. */
export let api: Remote<Api>;

export async function connectWindow(
  client: Client,
  onEnd: (why: Disconnection) => void,
): Promise<void> {
  const channel =
    desktop ??
    (await openSocket((why) => {
      onEnd(why);
      api.$close(new InputError('this window is no longer connected to Kezuri.'));
    }));
  api = connect<Api>(channel, client);
}

async function openSocket(onEnd: (why: Disconnection) => void): Promise<Channel> {
  const socket = new WebSocket(new URL('socket', location.href.replace(/^http/, 'ws')));
  socket.binaryType = 'arraybuffer';
  await new Promise((resolve) => socket.addEventListener('open', resolve));
  socket.addEventListener('close', ({ reason }) =>
    onEnd(reason === REPLACED ? 'replaced' : 'lost'),
  );
  return {
    post: (message) => socket.send(toBytes(message)),
    listen: (receive) =>
      socket.addEventListener('message', ({ data }) =>
        receive(fromBytes(new Uint8Array(data as ArrayBuffer))),
      ),
  };
}
