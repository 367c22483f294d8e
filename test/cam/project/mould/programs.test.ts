import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { layoutOf } from '../../../../cam/project/layout.js';
import { compileMould } from '../../../../cam/project/mould/compile.js';
import { withProgram } from '../../../../cam/project/mould/in-project.js';
import { readMould } from '../../../../cam/project/mould/mould-files.js';
import { remarkText } from '../../../../cam/project/mould/source.js';
import { sizeOf } from '../../../../kernel/geometry/box.js';
import { measureMesh } from '../../../../kernel/geometry/mesh/measure.js';
import { History } from '../../../../kernel/model/history.js';
import { ELEMENT_KINDS } from '../../../../kernel/mould/element-kinds.js';
import { meshOf } from '../../../../kernel/solid/solid.js';
import { planProject } from '../../../support/cutting.js';
import {
  CHANNEL,
  curve,
  SAMPLE_PATCHES,
  sampleOf,
  THREE_CIRCLES,
} from '../../../support/moulds.js';
import { seeded } from '../../../support/shapes.js';
import { expectSolid } from '../../../support/solids.js';

const { PI } = Math;
const example = (name) =>
  fs.readFileSync(new URL(`../../../../assets/examples/${name}.mould`, import.meta.url), 'utf8');

async function built(text, change = (project) => project) {
  const { project: read, compiled } = readMould(Buffer.from(text));
  expect(compiled.faults.map((fault) => remarkText(text, fault))).toEqual([]);
  const project = change(read);
  const rebuilt = await new History(() => expect.unreachable()).rebuild(project);
  expect(rebuilt.failures).toEqual([]);
  return { project, rebuilt, solid: rebuilt.solids.get(rebuilt.results.at(-1)) };
}

async function cut(text) {
  const { project } = await built(text);
  const { result } = await planProject({ ...project, setups: project.setups.slice(0, 1) });
  expect([result.verdict, result.findings]).toEqual(['pass', []]);
  return { ...result, strategies: [...new Set(result.operations.map(({ strategy }) => strategy))] };
}

it.each(ELEMENT_KINDS)('makes a %s patch with the volume of its formula', async (kind) => {
  const onZero = (project) => ({
    ...project,
    features: project.features.map((one) => (one.type === 'element' ? { ...one, floor: 0 } : one)),
  });
  const { solid } = await built(sampleOf(kind), onZero);
  const volume = SAMPLE_PATCHES[kind][1];
  expectSolid(solid, volume, 0.005 * volume);
  expect(solid.faces.map(({ name }) => name)).toContain('PATCH1/floor');
});

// A is 20 × 10 × 6. B is 10 × 10 and slopes from 2 to 10, with half of it over A.
const BLOCKS = [
  curve(1, 'SPT/(0,0)', 'LN/(20,0)', 'LN/(20,10)', 'LN/(0,10)', 'LN/(0,0)'),
  curve(2, 'LN/(0,2),(10,10)'),
  'PATCH1=GLFT/(0,0,0),TH=0/SL#1/LS=6',
  'PATCH2=GSTR/(15,0,0),TH=0/SL#2/LS=10',
].join('\n');
const surf = (...lines) => `${BLOCKS}\nBEGIN SURF1\n${lines.join('\n')}\nEND SURF1`;
const mill = (...lines) => `\nMILL PRO1\nTOLR=3\n${lines.join('\n')}\nMEND PRO1`;
const PLATE = 45 * 30 * 10;

describe('a SURF block', () => {
  it.each([
    ['+', 1200 + 300 + 50],
    ['*', 250],
    ['/', 900 + 600],
    ['0', 900 + 250 + 300],
    ['-', 900 + 250],
  ])('combines by %s, on a plate', async (sign, volume) => {
    const { solid } = await built(
      surf('MODE=G', '+PATCH1', `${sign}PATCH2`) +
        mill('TYPE=FLATT', 'DOMAIN=-10,35,-10,20', 'CUT1=SURF1'),
    );
    expectSolid(solid, PLATE + volume, 1e-3);
  });

  it('turns a boss over into its mould, grown for shrinkage', async () => {
    const { solid } = await built(surf('+PATCH2', 'MOULD', 'SHRINK=20%'));
    const { bounds } = measureMesh(meshOf(solid));
    expectSolid(solid, sizeOf(bounds).reduce((a, b) => a * b) - 600 * 1.25 ** 3, 1e-3);
    // The boss lay towards +Y, so a mould that is turned and not mirrored lies towards −Y.
    expect(bounds[1][1]).toBe(10);
  });

  it.each([
    [surf('MODE=F', '+PATCH1'), /MODE=F takes only F patches/],
    [surf('+PATCH7'), /^line 14, column 2: there is no PATCH7/],
    [`${BLOCKS}\nPATCH3=GDRW/(0,0,0),TH=0/ML#2`, /GDRW takes ML, SL/],
    [`${BLOCKS}\nPATCH3=GLFT/(0,0,0),TH=0/SL#2/LS=1`, /^line 13, column 1: its outline is open/],
    [surf('+PATCH1') + mill('CUT1=SURF1'), /it has no tool/],
    [surf('+PATCH1') + mill('TYPE=BOLL', 'CUT1=SURF1', 'DIRC1=ST'), /only F patches/],
    [surf('+PATCH1') + mill('TYPE=BOLL', 'CUT1=SURF1', 'PICK2=1'), /no CUT2/],
    [surf('+PATCH1') + mill('TYPE=BOLL', 'CUT1=SURF1', 'AREA1=CV2/IN'), /must be closed/],
  ])('explains fault %#', (text, message) =>
    expect(remarkText(text, compileMould(text).faults[0])).toMatch(message),
  );
});

describe('a MILL block', () => {
  it('cuts the channel of figure 6.15, and leaves the land round it', async () => {
    const { strategies, removedVolume } = await cut(CHANNEL);
    expect(strategies).toEqual(['rough', 'flowline']);
    // By Pappus. Less is cut, by the 0.3 mm that is to be left and by the ridges of a 5 mm step.
    const bend = (r) => (PI / 2) * r * r * (14 + r) * (PI / 2);
    const channel =
      (PI / 2) * (8.35 ** 2 * 45 + 49 * 6.1) + (bend(7) + 4 * bend(7.675) + bend(8.35)) / 3;
    expect(removedVolume / channel).toBeGreaterThan(0.75);
    expect(removedVolume / channel).toBeLessThan(0.95);
  });

  it('keeps to an area, clear of a fixture, and projects a pattern', async () => {
    const text = [
      surf('+PATCH1'),
      curve(3, 'CR/O(10,5)/3LR'),
      'PATCH3=GLFT/(-15,-8,0),TH=0/SL#3/LS=12',
      mill('STAGE=ROUGH', 'TYPE=DRILL', 'FIXT=PATCH3', 'CUT1=SURF1'),
      mill('STAGE=ROUGH', 'TYPE=FLATT', 'WORK=6', 'CUT1=SURF1', 'AREA1=CV3/OUT'),
      mill('STAGE=DIRECT', 'TYPE=BOLL', 'DOWN=0.3', 'CUT1=CV3'),
    ].join('\n');
    const { strategies, removedVolume } = await cut(text);
    expect(strategies).toEqual(['plunge', 'rough', 'project']);
    // The clamp keeps the tool from some of the land.
    expect(removedVolume).toBeLessThan((40 * 30 - 200 - 9 * PI) * 6);
  });
});

it.each(['bottle', 'cover'])('builds the %s example as one valid solid', async (name) => {
  const { solid, rebuilt } = await built(example(name));
  expect(rebuilt.results).toHaveLength(1);
  expect(measureMesh(meshOf(expectSolid(solid))).shells).toBe(1);
});

it('keeps what else a project has, and cuts nothing while its text is at fault', async () => {
  const { project, rebuilt } = await built(surf('+PATCH1') + mill('TYPE=BOLL', 'CUT1=SURF1'));
  project.features.push({ name: 'mine', type: 'sphere', radius: 1 });
  project.setups[0].material = 'brass';
  const edited = (text) => withProgram(project, text, compileMould(text));
  const next = edited(surf('+PATCH2') + mill('TYPE=FLATT', 'CUT1=SURF1'));
  expect(next.features.map(({ name }) => name).slice(-2)).toEqual(['SURF1', 'mine']);
  expect(next.setups).toMatchObject([{ material: 'brass', tools: ['flat:6'] }]);
  expect(() => layoutOf(edited('BEGIN'), rebuilt)).toThrow(/has a fault/);
});

it('gives a result or a placed fault for every mutation of a program', () => {
  const random = seeded(11);
  const below = (count) => Math.floor(random() * count);
  const sources = [THREE_CIRCLES, CHANNEL, example('bottle'), sampleOf('FPAT')];
  const outcomes = new Set();
  for (let round = 0; round < 1200; round++) {
    const words = sources[round % 4].match(/[A-Z]+|[\d.]+|[^]/g);
    for (let edits = 1 + below(2); edits > 0; edits--)
      words.splice(
        below(words.length),
        below(3),
        ['', '0', '-', '9999', '*', '#', words[below(words.length)]][below(7)],
      );
    const text = words.join('');
    const { faults, features } = compileMould(text);
    outcomes.add(faults.length > 0);
    expect(JSON.stringify(features), text).not.toMatch(/null/);
    for (const { from, to, message } of faults) {
      expect(from >= 0 && from <= to && to <= text.length, text).toBe(true);
      expect(message, text).not.toMatch(/NaN|undefined/);
    }
  }
  expect(outcomes.size).toBe(2);
});
