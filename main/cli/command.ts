import { type Command, Option } from 'commander';
import { MILLIMETRES_PER, type Unit } from '../../kernel/geometry/units.js';
import { count, flag } from './flags.js';
import type { Outcome, Terminal } from './terminal.js';

/** The flags that every command takes. */
export interface CommonFlags {
  readonly json?: boolean;
  readonly units?: Unit;
  readonly threads?: number;
}

export interface CommandEntry {
  /** The positional arguments, as commander writes them. */
  readonly usage: string;
  readonly summary: string;
  load(): Promise<CommandSpec<never>>;
}

export interface CommandSpec<Flags extends CommonFlags> {
  options(): Option[];
  run(files: string[], flags: Flags, terminal: Terminal): Promise<Outcome>;
}

export function equip(command: Command, spec: CommandSpec<never>, terminal: Terminal): void {
  const common = [
    new Option('--units <unit>', 'the unit of a mesh or drawing that names none').choices(
      Object.keys(MILLIMETRES_PER),
    ),
    flag('--threads <count>', 'use at most this many threads', count),
    new Option('--json', 'print one JSON object'),
  ];
  for (const option of [...spec.options(), ...common]) command.addOption(option);
  command.action(async () => {
    const flags = command.opts<CommonFlags>();
    terminal.finish(await spec.run(command.args, flags as never, terminal), flags.json ?? false);
  });
}
