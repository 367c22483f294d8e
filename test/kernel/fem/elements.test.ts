import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { deckWriter } from '../../../kernel/fem/decks.js';
import { elementMeshOf } from '../../../kernel/fem/element-mesh.js';
import { cross, distance, dot, subtract } from '../../../kernel/geometry/vector.js';
import { cylinder } from '../../../kernel/solid/shapes/primitives.js';
import { assemblyOf, brick, studyOf } from '../../support/assemblies.js';
import { needing, scratchFolder } from '../../support/outside.js';

const meshed = (parts, size, options) =>
  elementMeshOf(studyOf(assemblyOf(parts), options).fit, size);
const deck = (mesh, file) => String(Buffer.from(deckWriter(file)(mesh)));
const sixfold = ([a, b, c, d]) => dot(cross(subtract(b, a), subtract(c, a)), subtract(d, a));

/** The volume of an element, which must not be inside out at any corner. */
function volumeOf(corners, thickness) {
  if (thickness)
    return (
      (thickness *
        Math.hypot(
          ...cross(subtract(corners[2], corners[0]), subtract(corners.at(-1), corners[1])),
        )) /
      2
    );
  const some = (...numbers) => numbers.map((number) => corners[number]);
  if (corners.length === 4)
    return (expect(sixfold(corners)).toBeGreaterThan(0), sixfold(corners) / 6);
  const jacobians = [0, 1, 2, 3].flatMap((at) => {
    const [next, last] = [(at + 1) % 4, (at + 3) % 4];
    return [some(at, next, last, at + 4), some(at + 4, last + 4, next + 4, at)].map(sixfold);
  });
  expect(Math.min(...jacobians)).toBeGreaterThan(0);
  return [1, 2, 3, 7, 4, 5].reduce(
    (sum, one, at, all) => sum + sixfold(some(0, one, all[(at + 1) % 6], 6)) / 6,
    0,
  );
}

const SHAPES = {
  box: { size: [30, 20, 25] },
  cylinder: { radius: 15, height: 30 },
  cone: { radius: 15, height: 30 },
  sphere: { radius: 15 },
  prism: { radius: 15, height: 30, sides: 5 },
};
const WALLS = [
  {},
  { wall: 'thick', thickness: 3 },
  { wall: 'thick', thickness: 3, open: true },
  { wall: 'thin', thickness: 0.2 },
];

it.each(Object.keys(SHAPES))('fills a %s, solid or hollow, with elements of its volume', (kind) => {
  for (const wall of WALLS) {
    const { fit } = studyOf(
      assemblyOf({ part: { kind, ...SHAPES[kind], ...wall, turn: [10, 20, 30] } }),
      { chord: 0.5 },
    );
    const {
      nodes,
      parts: [{ elements, thickness }],
    } = elementMeshOf(fit, 3);
    const volume = elements.reduce(
      (sum, one) =>
        sum +
        volumeOf(
          one.nodes.map((node) => nodes[node]),
          thickness,
        ),
      0,
    );
    expect(volume / fit.parts[0].shape.volume.amount, JSON.stringify(wall)).toBeCloseTo(1, 1.4);
  }
});

it('meshes any other body with shells of its mass, within the size and with no hanging node', () => {
  const rebuilt = { solids: new Map([['drum', cylinder(10, 40, 0.05)]]), failures: [] };
  const {
    nodes,
    parts: [{ elements, thickness }],
  } = meshed({ drum: { kind: 'body', body: 'drum' } }, 6, { rebuilt });
  const edges = elements.flatMap((one) =>
    one.nodes.map((node, at) => [node, one.nodes[(at + 1) % 3]]),
  );
  const keys = new Set(edges.map(String));
  expect(
    edges.filter(([a, b]) => !keys.has(`${b},${a}`) || distance(nodes[a], nodes[b]) > 6),
  ).toEqual([]);
  expect(thickness).toBeCloseTo(4, 1);
});

it('writes Nastran cards in their columns', () => {
  const lines = deck(
    meshed({ cube: brick([1, 1, 1], [0, 0, 0], { material: 'steel' }) }, 1),
    'a.bdf',
  ).split('\n');
  const fields = (name, width) => {
    const at = lines.findIndex((line) => line.startsWith(name));
    return lines.slice(at, at + 2).flatMap((line) =>
      line
        .slice(8)
        .match(RegExp(`.{${width}}`, 'g'))
        .map(Number),
    );
  };
  expect(fields('GRID*', 16)).toEqual([1, 0, -0.5, -0.5, 0]);
  expect(fields('MAT1*', 16)).toEqual([1, 205_000, 0, 0.29, 7.85e-9]);
  expect(fields('CHEXA', 8)).toEqual([1, 1, 1, 2, 3, 4, 5, 6, 7, 8]);
});

it('says which parts touch and share no node', () => {
  const parts = {
    base: brick([50, 50, 5]),
    drum: { kind: 'cylinder', radius: 7, height: 9, at: [1.3, 2.1, 5] },
  };
  expect(meshed(parts, 5).notes).toEqual([
    expect.stringMatching(/share no node.*"base" and "drum"/),
  ]);
});

const hasCalculix = (process.env.PATH ?? '')
  .split(path.delimiter)
  .some((folder) => fs.existsSync(path.join(folder, 'ccx')));

needing(hasCalculix, 'CalculiX')('a cantilever in CalculiX', () => {
  const steel = { material: 'steel' };
  const tube = { kind: 'cylinder', radius: 10, height: 300, ...steel, open: true };
  const ring = (inner) => (Math.PI * (1e4 - inner ** 4)) / 4;
  it.each([
    [
      'two bars end to end',
      {
        root: brick([12, 20, 130], [0, 0, 0], steel),
        tip: brick([20, 12, 170], [0, 0, 130], { ...steel, turn: [0, 0, 90] }),
      },
      10,
      (20 * 12 ** 3) / 12,
    ],
    ['a thick tube', { tube: { ...tube, wall: 'thick', thickness: 3 } }, 3, ring(7)],
    ['a thin tube', { tube: { ...tube, wall: 'thin', thickness: 0.5 } }, 3, ring(9.5)],
  ])('bends by FL³/3EI as %s', (_, parts, size, moment) => {
    const mesh = meshed(parts, size);
    const [root, tip] = [0, 300].map((level) =>
      mesh.nodes.flatMap(([, , z], node) => (Math.abs(z - level) < 1e-6 ? node + 1 : [])),
    );
    const step = [
      ['*NSET, NSET=ROOT', root, '*NSET, NSET=TIP', tip, '*BOUNDARY', 'ROOT, 1, 3'],
      [
        '*STEP',
        '*STATIC',
        '*CLOAD',
        `TIP, 1, ${(100 / tip.length).toFixed(8)}`,
        '*NODE PRINT, NSET=TIP',
        'U',
        '*END STEP',
        '',
      ],
    ].flat(2);
    const cwd = scratchFolder();
    fs.writeFileSync(path.join(cwd, 'beam.inp'), deck(mesh, 'beam.inp') + step.join('\n'));
    execFileSync('ccx', ['beam'], { cwd, stdio: 'ignore' });
    const rows = fs.readFileSync(path.join(cwd, 'beam.dat'), 'utf8').match(/(?<=^ +\d+ +)\S+/gm);
    const sag = rows.reduce((sum, row) => sum + Number(row), 0) / tip.length;
    expect(Math.abs(sag / ((100 * 300 ** 3) / (3 * 205_000 * moment)) - 1)).toBeLessThan(0.05);
  });
});
