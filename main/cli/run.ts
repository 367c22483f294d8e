import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { InputError } from '../../kernel/input-error.js';
import { addCommand, type CommandSpec } from './command.js';
import { Terminal } from './terminal.js';

/** A command loads only its own modules. */
const COMMANDS: Record<string, () => Promise<CommandSpec<never>>> = {
  inspect: async () => (await import('./inspect.js')).inspectCommand,
  convert: async () => (await import('./convert.js')).convertCommand,
  cut: async () => (await import('./cut.js')).cutCommand,
  verify: async () => (await import('./verify.js')).verifyCommand,
  send: async () => (await import('./send.js')).sendCommand,
  ports: async () => (await import('./machine-commands.js')).portsCommand,
  console: async () => (await import('./machine-commands.js')).consoleCommand,
  settings: async () => (await import('./machine-commands.js')).settingsCommand,
  receive: async () => (await import('./machine-commands.js')).receiveCommand,
  boolean: async () => (await import('./boolean.js')).booleanCommand,
  split: async () => (await import('./split.js')).splitCommand,
  build: async () => (await import('./build.js')).buildCommand,
  fit: async () => (await import('./fit.js')).fitCommand,
  mesh: async () => (await import('./mesh.js')).meshCommand,
  segment: async () => (await import('./segment.js')).segmentCommand,
  unfold: async () => (await import('./unfold.js')).unfoldCommand,
  mould: async () => (await import('./mould.js')).mouldCommand,
  analyze: async () => (await import('./analyze.js')).analyzeCommand,
  draw: async () => (await import('./draw.js')).drawCommand,
  library: async () => (await import('./library.js')).libraryCommand,
  post: async () => (await import('./library.js')).postCommand,
  serve: async () => (await import('./serve.js')).serveCommand,
};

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
  const wanted = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const load of wanted) addCommand(program, await load(), terminal);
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
