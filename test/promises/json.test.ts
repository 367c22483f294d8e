import { expect, it } from 'vitest';
import { commandLine } from '../support/command-line.js';
import { withSocat } from '../support/outside.js';
import { cable, soon } from '../support/rig.js';
import { expectKept, factsOf, putAll, recorded } from './recorded.js';

const { kezuri, put, start } = commandLine();
const LINES = Object.keys(recorded('json.json')).filter((line) => !line.startsWith('receive'));

// Commands that are joined by `&&` make the input of the last, and what follows `<` is typed in.
it.each(LINES)('%s keeps its exit code and its JSON', async (line) => {
  putAll(put, 'inputs');
  const [commands, typed] = line.split(' < ');
  const before = commands.split(' && ');
  const last = before.pop();
  for (const command of before) expect((await kezuri(command)).status).toBe(0);
  const { status, json } = await kezuri(`${last} --json`, typed ? `${typed}\n` : '');
  expectKept('json.json', line, factsOf({ ...json, exit: status }));
});

withSocat('receive', () => {
  it('keeps its exit code and its JSON', async () => {
    const line = await cable();
    let heard = '';
    line.listen((text) => (heard += text));
    const receiving = start(`receive --port ${line.port} -o back.nc`);
    await soon(() => heard).toContain('\x11');
    line.write('%\nO0001\nG0 X1.\nM30\n%\n');
    const { status, json } = await receiving.ended;
    expectKept('json.json', 'receive', factsOf({ ...json, exit: status }));
  });
});
