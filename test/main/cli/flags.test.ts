import { beforeEach, describe, expect, it } from 'vitest';
import { commandLine } from '../../support/command-line.js';
import { pocketedBlock } from '../../support/shapes.js';

const { kezuri, put, listing } = commandLine();
const CUT = 'cut part.stl -o out.nc --tool flat:6 --tolerance 0.05 --material foam';

beforeEach(() => put('part.stl', pocketedBlock()));

/** What a refusal is placed at. */
async function placeOf(line) {
  const { status, stderr } = await kezuri(line);
  expect(status).toBe(2);
  return stderr.split(': ')[1];
}

describe('a bad value is reported under the flag as it was typed', () => {
  it.each(
    [
      ['--stock-to-leave', '--leave'],
      ['--finish-allowance', '--allowance'],
      ['--min-rest-material', '--thicker'],
      ['--min-slope', '--least-slope'],
      ['--max-slope', '--most-slope'],
      ['--tab-width'],
    ].flat(),
  )('%s', async (name) => {
    for (const value of [' much', '=much', ' -9999'])
      expect(await placeOf(`${CUT} ${name}${value}`)).toBe(name);
  });

  it.each(['--chord-tolerance', '--chord'])('%s', async (name) => {
    expect(await placeOf(`convert part.stl -o out.stl ${name} 0`)).toBe(name);
  });

  it('under both names, if both were typed', async () => {
    expect(await placeOf(`${CUT} --stock-to-leave much --leave 1`)).toBe(
      '--stock-to-leave or --leave',
    );
  });

  it('but under its file, if that is where it stands', async () => {
    put('mill.json', '{"travel":"far"}');
    expect(await placeOf(`${CUT} --machine mill.json --travel 99,99,99`)).toBe('mill.json');
  });
});

it.each(['--min-slope', '--least-slope'])('refuses a %s above the maximum', async (name) => {
  const { status, stderr } = await kezuri(`${CUT} ${name} 60 --max-slope 30`);
  expect([status, listing()]).toEqual([2, ['part.stl']]);
  expect(stderr).toBe(
    `kezuri: ${name}: the minimum slope (60°) is above the maximum slope (30°), so nothing would be finished. Swap them, or change one.\n`,
  );
});

it("shows the trade's keys for a tool, in its help and its advice", async () => {
  const { stdout } = await kezuri('cut --help');
  expect(stdout).toMatch(/,flutes=3\s+,flute-length=20/);
  expect(stdout).not.toContain('flute=');
  expect((await kezuri(`${CUT} --tool flat:6,flutes=18`)).stderr).toContain('use flute-length=');
});

describe('a flag that reaches no operation', () => {
  const SQUARE =
    '<svg xmlns="http://www.w3.org/2000/svg" width="30mm" height="30mm" viewBox="0 0 30 30"><rect x="5" y="5" width="20" height="20"/></svg>';

  async function flagWarnings(line) {
    put('square.svg', SQUARE);
    const { status, json } = await kezuri(`${line} --json`);
    expect(status).toBe(0);
    return json.warnings.filter((warning) => warning.startsWith('--'));
  }
  const unused = (name, takers) =>
    `${name}: it has no effect on this plan. Remove it, or use it with --only ${takers}.`;

  it('is named with the strategy that takes it, though the default plan has a profile', async () => {
    expect(
      await flagWarnings(`${CUT} --side inside --lead 1 --tabs 4 --dog-bones --peck 1 --leave 0`),
    ).toEqual([
      ...['--side', '--lead', '--tabs', '--dog-bones'].map((name) => unused(name, 'profile')),
      unused('--peck', 'drill or plunge'),
    ]);
  });

  it('is named as it was typed, though the plan has a value of its own for it', async () => {
    expect(await flagWarnings(`${CUT} --min-rest-material 0.2`)).toEqual([
      unused('--min-rest-material', 'adaptive or rest'),
    ]);
  });

  it('may be a drawing', async () => {
    expect(await flagWarnings(`${CUT} --only pencil --pattern square.svg`)).toEqual([
      expect.stringMatching(/^--pattern: it has no effect.*engrave/),
    ]);
    expect(
      await flagWarnings(
        `${CUT} --only engrave --depth 1 --pattern square.svg --boundary square.svg`,
      ),
    ).toEqual([expect.stringMatching(/^--boundary: it has no effect.*parallel/)]);
  });

  it.each([
    `${CUT} --stepdown 4 --stock-to-leave 0.1 --finish-allowance 0.5 --entry ramp`,
    `${CUT} --only parallel --stepover 3 --angle 90 --max-slope 30 --boundary square.svg`,
    'cut square.svg -o out.nc --tool flat:3 --depth 2 --side inside --tabs 2 --lead 1 --dog-bones',
  ])('is not found in %s', async (line) => expect(await flagWarnings(line)).toEqual([]));
});
