import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import { equip } from './command.js';
import { COMMANDS } from './commands.js';
import { type Streams, Terminal } from './terminal.js';
import { placedAsTyped } from './typed-flags.js';
import { worded } from './wording.js';

const BAD_INPUT = 2;
const OWN_FAULT = 3;

/** Runs one command line and returns its exit code. */
export async function run(args: readonly string[], streams: Streams): Promise<number> {
  const { version } = createRequire(import.meta.url)('kezuri/package.json') as { version: string };
  const word = (message: Message): string => {
    const options = program.commands.flatMap((command) => command.options);
    return worded(placedAsTyped(message, options, args));
  };
  const terminal = new Terminal(streams, word);
  const program = new Command('kezuri')
    .description('Turns a part into G-code, and checks every move against the part.')
    .version(version)
    .configureOutput({
      writeOut: (text) => streams.stdout.write(text),
      writeErr: (text) => streams.stderr.write(text),
      outputError: (text) =>
        terminal.error(
          text
            .replace(/^error: /, '')
            .trim()
            .replaceAll('\n', ' '),
        ),
    })
    .exitOverride();
  const named = args.find((arg) => Object.hasOwn(COMMANDS, arg));
  try {
    for (const [name, { usage, summary, load }] of Object.entries(COMMANDS)) {
      const command = program.command(`${name} ${usage}`.trim()).description(summary);
      if (name === named) equip(command, await load(), terminal);
    }
    await program.parseAsync(args, { from: 'user' });
    return terminal.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
    if (error instanceof InputError) {
      terminal.error(word(error.fault));
      return BAD_INPUT;
    }
    terminal.error(
      `a fault in Kezuri itself stopped it, and nothing was written. Please report this:\n${(error as Error).stack}`,
    );
    return OWN_FAULT;
  }
}
