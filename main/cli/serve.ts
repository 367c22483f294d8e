import { Option } from 'commander';
import { InputError } from '../../kernel/errors/input-error.js';
import { checkReadable } from '../files/files.js';
import type { CommandSpec, CommonFlags } from './command.js';
import { flag } from './flags.js';

interface ServeFlags extends CommonFlags {
  readonly port?: number;
  readonly open?: boolean;
}

function parsePort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InputError('give a port from 0 to 65535.');
}

export const serveCommand: CommandSpec<ServeFlags> = {
  options: () => [
    flag('--port <number>', 'the port (default: any that is free)', parsePort),
    new Option('--open', 'open it in the default browser'),
  ],

  async run(files, { port = 0, open, threads }, { warn }) {
    files.forEach(checkReadable);
    const { startBrowserHost } = await import('../web/host.js');
    const url = await startBrowserHost({ files, port, threads });
    if (open) {
      const { default: openInBrowser } = await import('open');
      await openInBrowser(url).catch(() =>
        warn('no browser could be started. Open the address yourself.'),
      );
    }
    return { json: { url }, lines: [url, 'Open this address in a browser. Ctrl+C stops Kezuri.'] };
  },
};
