import { Option } from 'commander';
import { InputError, quote } from '../../kernel/errors/input-error.js';
import type { Setting } from '../api/machine.js';
import { checkWritable, writeWhole } from '../files/files.js';
import type { CommandSpec } from './command.js';
import { repeated } from './flags.js';
import { connectionFrom, type PortFlags, portOptions } from './port-flags.js';

export const settingsCommand: CommandSpec<
  PortFlags & { readonly set?: string[]; readonly output?: string }
> = {
  options: () => [
    ...portOptions(),
    repeated('--set <number=value>', 'change one, as in --set 110=3000; repeat for more'),
    new Option(
      '-o, --output <file>',
      'write its travel, speeds and accelerations as a file for --machine',
    ),
  ],
  async run(_files, flags, terminal) {
    const connection = connectionFrom(flags, 'grbl');
    const changes = (flags.set ?? []).map((text) => {
      const match = /^\$?([^=]+)=(.*)$/.exec(text);
      if (!match) throw new InputError(`--set: ${quote(text)} has no value. Write it as 110=3000.`);
      return match;
    });
    if (flags.output !== undefined) checkWritable(flags.output, []);
    const { Attendant } = await import('./attendant.js');
    const json = await Attendant.attend(connection, terminal, async ({ station }) => {
      for (const [, key, value] of changes) await station.grbl.changeSetting(key, value);
      return { firmware: station.view.firmware, ...(await station.grbl.readSettings()) };
    });
    if (flags.output !== undefined)
      writeWhole([
        { file: flags.output, content: `${JSON.stringify(json.profile, undefined, 2)}\n` },
      ]);
    return { json, lines: [json.firmware ?? '', ...json.settings.map(settingText)] };
  },
};

function settingText({ key, value, unit, title, help }: Setting): string {
  return `${`$${key}=${value} ${unit ?? ''}`.padEnd(26)}${title ? `${title}. ${help}` : ''}`.trim();
}
