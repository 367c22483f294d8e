import { Option } from 'commander';
import { InputError } from '../../kernel/errors/input-error.js';
import { Cancelled } from '../api/rpc.js';
import { checkWritable, writeWhole } from '../files/files.js';
import type { CommandSpec } from './command.js';
import { connectionFrom, lineOptions, type PortFlags, portOptions } from './port-flags.js';

export const receiveCommand: CommandSpec<PortFlags & { readonly output: string }> = {
  options: () => [
    ...portOptions(),
    new Option('-o, --output <file>', 'where to save it').makeOptionMandatory(),
    ...lineOptions(),
  ],
  async run(_files, flags, terminal) {
    const connection = connectionFrom(flags, 'dnc');
    checkWritable(flags.output, []);
    const { Attendant } = await import('./attendant.js');
    const { text, isWhole } = await Attendant.attend(connection, terminal, ({ station }) => {
      terminal.say('Waiting. Punch the program out at the control; Ctrl+C gives up.');
      return station.receive().catch((error: unknown) => {
        throw error instanceof Cancelled
          ? new InputError(
              'nothing was received. Check the cable, and punch the program out once this is waiting.',
            )
          : error;
      });
    });
    writeWhole([{ file: flags.output, content: text }]);
    if (!isWhole)
      terminal.warn(
        'it did not end with "%", so it may be cut short. Compare its last lines with the control\'s.',
      );
    const lines = text.split('\n').length - 1;
    return {
      json: { lines, whole: isWhole },
      lines: [`${flags.output}: ${lines} lines`],
      failed: !isWhole,
    };
  },
};
