import { Option } from 'commander';
import { InputError, withPlace } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { LINE_PRESETS } from '../api/line-presets.js';
import type { Connection, LineSettings } from '../api/machine.js';
import { baudSchema, GRBL_BAUD, lineSchema } from '../machine/preferences.js';
import type { CommonFlags } from './command.js';
import { count, flag, number } from './flags.js';

export interface PortFlags extends CommonFlags, Partial<LineSettings> {
  readonly port: string;
  readonly preset?: keyof typeof LINE_PRESETS;
}

export function portOptions(): Option[] {
  return [
    new Option('--port <port>', 'a port that "kezuri ports" lists').makeOptionMandatory(),
    flag('--baud <rate>', `default: ${GRBL_BAUD} for Grbl, or the preset's`, count),
  ];
}

export function lineOptions(): Option[] {
  return [
    new Option('--preset <control>', 'RS-232 settings to start from (default: fanuc)').choices(
      Object.keys(LINE_PRESETS),
    ),
    flag('--data-bits <7|8>', 'RS-232 data bits', count),
    new Option('--parity <parity>', 'RS-232 parity').choices(['none', 'even', 'odd']),
    flag('--stop-bits <1|2>', 'RS-232 stop bits', count),
    new Option('--flow <kind>', 'RS-232 flow control').choices(['xonxoff', 'rtscts', 'none']),
  ];
}

export function pacingOptions(): Option[] {
  return [
    new Option('--line-end <kind>', 'what ends each line of a drip feed').choices([
      'lf',
      'crlf',
      'cr',
      'lfcrcr',
    ]),
    new Option('--wait-for-xon', 'send nothing until the control asks'),
    flag('--piece <bytes>', 'bytes of a drip feed written at a time', count),
    flag('--line-pause <ms>', 'a wait after each line of a drip feed', number),
  ];
}

export function connectionFrom(flags: PortFlags, controller: Connection['controller']): Connection {
  const { port, preset = 'fanuc' } = flags;
  if (controller === 'dnc')
    return {
      controller,
      port,
      line: parseSettings(lineSchema, { ...LINE_PRESETS[preset], ...flags }),
    };
  const stray = [...lineOptions(), ...pacingOptions()].find(
    (option) => option.attributeName() in flags,
  );
  if (stray)
    throw new InputError(
      `${stray.long} is for a drip feed. Add --controller dnc, or leave it out.`,
    );
  return {
    controller,
    port,
    baud: withPlace('--baud', () => parseSettings(baudSchema, flags.baud ?? GRBL_BAUD)),
  };
}
