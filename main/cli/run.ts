import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { InputError } from '../../kernel/input-error.js';
import { booleanCommand } from './boolean.js';
import { buildCommand } from './build.js';
import { addCommand, type CommandSpec } from './command.js';
import { convertCommand } from './convert.js';
import { cutCommand } from './cut.js';
import { drawCommand } from './draw.js';
import { fitCommand } from './fit.js';
import { inspectCommand } from './inspect.js';
import { libraryCommand, postCommand } from './library.js';
import {
  consoleCommand,
  portsCommand,
  receiveCommand,
  settingsCommand,
} from './machine-commands.js';
import { sendCommand } from './send.js';
import { serveCommand } from './serve.js';
import { splitCommand } from './split.js';
import { Terminal } from './terminal.js';
import { verifyCommand } from './verify.js';

const COMMANDS: readonly CommandSpec<never>[] = [
  inspectCommand,
  convertCommand,
  cutCommand,
  verifyCommand,
  sendCommand,
  portsCommand,
  consoleCommand,
  settingsCommand,
  receiveCommand,
  booleanCommand,
  splitCommand,
  buildCommand,
  fitCommand,
  drawCommand,
  libraryCommand,
  postCommand,
  serveCommand,
];

const BAD_INPUT = 2;
const OWN_FAULT = 3;

/** Runs one command line and returns its exit code. */
export async function run(args: readonly string[]): Promise<number> {
  const { version } = createRequire(import.meta.url)('kezuri/package.json') as { version: string };
  const terminal = new Terminal();
  const program = new Command('kezuri')
    .description('Turns a part into G-code, and checks every move against the part.')
    .version(version)
    .configureOutput({
      outputError: (text) =>
        terminal.error(
          text
            .replace(/^error: /, '')
            .trim()
            .replaceAll('\n', ' '),
        ),
    })
    .exitOverride();
  for (const spec of COMMANDS) addCommand(program, spec, terminal);
  try {
    await program.parseAsync(args, { from: 'user' });
    return terminal.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
    if (error instanceof InputError) {
      terminal.error(error.message);
      return BAD_INPUT;
    }
    terminal.error(
      `a fault in Kezuri itself stopped it, and nothing was written. Please report this:\n${(error as Error).stack}`,
    );
    return OWN_FAULT;
  }
}
