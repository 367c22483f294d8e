import { expect, it } from 'vitest';
import { commandLine } from '../support/command-line.js';
import { expectKept, recorded } from './recorded.js';

const { kezuri } = commandLine();

/** How many arguments a usage line allows, of up to three. */
function argumentFacts(help) {
  const words =
    /^Usage:.*/m
      .exec(help)[0]
      .replace('[options]', '')
      .match(/[<[].*?[>\]]/g) ?? [];
  const least = words.filter((word) => word.startsWith('<')).length;
  const most = words.some((word) => word.includes('...')) ? Infinity : words.length;
  return [0, 1, 2, 3]
    .filter((count) => count >= least && count <= most)
    .map((count) => ['arguments', String(count)]);
}

/** A row may give a flag several names, and each counts as a flag of its own. */
function flagFacts(help) {
  const rows = help.matchAll(/^ {2}((?:-[\w-]+(?:, )?)+)( [<[]\S+)?(.*(?:\n {3,}.*)*)/gm);
  return [...rows].flatMap(([, names, value, text]) => {
    const choices = /choices:((?:\s+"[^"]*",?)+)/.exec(text)?.[1].match(/[^\s",]+/g) ?? [];
    const facts = [value ? 'value' : 'switch', ...choices.map((choice) => `=${choice}`)];
    return names.split(', ').flatMap((name) => facts.map((fact) => [name, fact]));
  });
}

it.each(Object.keys(recorded('flags.json')))(
  '%s takes its released arguments, flags and choices',
  async (name) => {
    const command = name.split(' ').slice(1);
    const { status, stdout } = await kezuri([...command, '--help']);
    const usage = /^Usage:.*/m.exec(stdout)[0].split(/[ |]/);
    expect([status, usage]).toEqual([0, expect.arrayContaining(command)]);
    expectKept('flags.json', name, [...argumentFacts(stdout), ...flagFacts(stdout)]);
  },
);

it('prints its version, and the help of a named command', async () => {
  expect((await kezuri('--version')).stdout).toMatch(/^\d+\.\d+\.\d+/);
  expect((await kezuri('help cut')).stdout).toContain('--tool');
});
