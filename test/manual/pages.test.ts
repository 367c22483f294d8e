import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { COMMANDS } from '../../main/cli/commands.js';
import { PAGES, ROOT, textOf } from '../support/manual.js';

const inRoot = (file) => path.join(ROOT, file);

/** As GitHub makes them. */
function anchorsIn(page) {
  return [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

it('has no link, picture or heading that is not there, and no page or picture that nothing leads to', () => {
  const reached = new Set(['README.md']);
  for (const page of PAGES)
    for (const [, link, anchor] of textOf(page).matchAll(/(?:\]\(|src=")([^)"#]*)(?:#([^)]*))?/g)) {
      const target = link ? path.posix.join(path.posix.dirname(page), link) : page;
      expect(fs.existsSync(inRoot(target)), `${page}: ${link}`).toBe(true);
      if (anchor) expect(anchorsIn(target), `${page}: ${link}`).toContain(anchor);
      reached.add(target);
    }
  expect(fs.readdirSync(inRoot('docs')).filter((file) => !reached.has(`docs/${file}`))).toEqual([]);
});

it('tells of every command and flag, and of no flag that there is not', async () => {
  const flags = new Set(['--help', '--json', '--units', '--threads']);
  for (const [name, { load }] of Object.entries(COMMANDS)) {
    expect(textOf('docs/command-line.md')).toMatch(new RegExp(`^## .*\`${name}\\b`, 'm'));
    // A flag with two long names has its newer one in the place of a short one.
    for (const { short, long } of (await load()).options())
      for (const name of [short, long]) if (name?.startsWith('--')) flags.add(name);
  }
  const manual = PAGES.filter((page) => !page.includes('architecture'))
    .map(textOf)
    .join('\n');
  const told = new Set([...manual.match(/(?<![\w-])--[a-z][a-z-]*/g), '--output']);
  expect([...told].sort()).toEqual([...flags].sort());
});

it('has every folder of the source in its architecture, and names no file that is gone', () => {
  const text = textOf('docs/architecture.md');
  for (const top of ['kernel', 'cam', 'main'])
    for (const entry of fs.readdirSync(inRoot(top), { withFileTypes: true }))
      if (entry.isDirectory()) expect(text).toMatch(new RegExp(`\`(${top}/)?${entry.name}/\``));
  const named = text.match(/(?<=`)(?:kernel|cam|main|renderer|test)\/[\w/.-]*(?=`)/g);
  expect(named.filter((file) => !fs.existsSync(inRoot(file)))).toEqual([]);
});

it('gives the licence of every package that Kezuri runs with', () => {
  const { dependencies } = JSON.parse(textOf('package.json'));
  expect(
    Object.keys(dependencies).filter((name) => !textOf('docs/licences.md').includes(name)),
  ).toEqual([]);
});
