import { fileURLToPath } from 'node:url';
import type { BrowserWindow } from 'electron';
import type { Channel } from '../api/rpc.js';
import type { Runtime } from './runtime.js';

export const SCHEME = 'kezuri';
export const PAGE = `${SCHEME}://workstation/`;

// The preload script can import nothing, and names these itself.
const MESSAGE = 'kezuri:message';
export const DROPPED = 'kezuri:dropped';

const beside = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

export function createWindow({ BrowserWindow }: Runtime): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Kezuri',
    icon: beside('../../../assets/icons/icon.png'),
    width: 1440,
    height: 900,
    minWidth: 1000,
    minHeight: 620,
    show: false,
    webPreferences: {
      preload: beside('./preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const { webContents } = window;
  window.once('ready-to-show', () => window.show());
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  // The project lives in the services, so a page that has crashed loses nothing by starting again.
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (['crashed', 'oom', 'killed'].includes(reason) && !window.isDestroyed())
      webContents.reload();
  });
  return window;
}

export function channelTo(window: BrowserWindow): Channel {
  const { webContents } = window;
  return {
    post: (message) => {
      if (!window.isDestroyed()) webContents.send(MESSAGE, message);
    },
    listen: (receive) =>
      webContents.ipc.on(MESSAGE, (_event, message: unknown) => receive(message)),
  };
}
