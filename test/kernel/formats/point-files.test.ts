import { describe, expect, it } from 'vitest';
import { readPoints } from '../../../kernel/formats/points/point-files.js';
import { pointsIn } from '../../../kernel/geometry/point-set.js';

const POINTS = [1.5, 2, -3.25, 4, 5.5, 6, 7, 8, 9.125];
const read = (text, name = 'points.csv', unit = undefined) =>
  readPoints(name, typeof text === 'string' ? new TextEncoder().encode(text) : text, unit);
const rows = (write, between = '\n') => pointsIn(POINTS).map(write).join(between);
const commas = (values) => values.map((value) => String(value).replace('.', ','));

describe('lists of points', () => {
  it.each([
    ['spaces', rows((row) => `  ${row.join('   ')} `)],
    ['commas and spaces', rows((row) => row.join(', '), '\r\n')],
    ['tabs, with old Mac line ends', rows((row) => row.join('\t'), '\r')],
    [
      'semicolons and decimal commas',
      `sep=;\nX;Y;Z\n${rows((row) => commas(row).join(';'))}\n;;\n`,
    ],
    ['spaces and decimal commas', rows((row) => commas(row).join(' '))],
    [
      'quoted decimal commas',
      rows((row) =>
        commas(row)
          .map((cell) => `"${cell}"`)
          .join(','),
      ),
    ],
    [
      'titles, blank rows and a footer',
      `\ufeffProbe run 12 of 2026\n\nX,Y,Z\n${rows((row) => row.join(), '\n\n')}\nEND`,
    ],
    [
      'headings in another order',
      `Point,Z (mm),Temp,x [mm],Y\n${rows(([x, y, z], at) => [`P${at}`, z, 20, x, y].join())}`,
    ],
    ['full-width digits', '１．５，２，－３．２５\n4,5.5,6\n7,8,9.125'],
    ['labels', rows((row, at) => `P${at} ${row.join(' ')}`)],
    ['a count in the first column', rows((row, at) => [at + 1, ...row].join())],
    [
      'a PTS count, intensity and colours',
      `3\n${rows((row) => [...row, -900, 10, 200, 30].join(' '))}`,
    ],
    ['colours', `//X Y Z R G B\n${rows((row) => [...row, 10, 200, 30].join(' '))}`],
    ["Grbl's probe reports", rows((row) => `ok\n[PRB:${row.join()}:1]\n[PRB:0,0,0:0]`)],
    ["LinuxCNC's probe log", rows((row) => [...row, 0, 0, 0, 0, 0, 0].join(' '))],
    ['axis letters', rows(([x, y, z]) => `X${x} Y${y} Z${z}`)],
    ['a ray that met nothing', `${rows((row) => row.join(' '))}\nnan nan nan`],
  ])('reads %s', (_, text) => {
    const { positions, normals } = read(text);
    expect([[...positions], normals]).toEqual([POINTS, undefined]);
  });

  it('reads normals, on some rows only, and the unit of a heading or a flag', () => {
    expect([...read('0 0 0 0 1 0\n1 0 0\n2 0 0 0.6 0.8 0').normals]).toEqual([
      0, 1, 0, 0, 0, 0, 0.6, 0.8, 0,
    ]);
    expect([...read('x;y;z;I;J;K\n0;0;0;0;0;2').normals]).toEqual([0, 0, 2]);
    expect([...read('X (in),Y (in),Z (in)\n1,2,0').positions]).toEqual([25.4, 50.8, 0]);
    expect([...read('1 2', 'a.xyz', 'cm').positions]).toEqual([10, 20, 0]);
  });

  it('reads PCD as text, as binary and packed, and the normals of PLY and OBJ', () => {
    const head = (data) =>
      `# .PCD v0.7\nFIELDS rgb x y z\nSIZE 4 4 4 4\nTYPE U F F F\nCOUNT 1 1 1 1\nWIDTH 3\nHEIGHT 1\nDATA ${data}\n`;
    const floats = (values) => Buffer.from(Float32Array.from(values).buffer);
    const fields = floats([0, 1, 2].flatMap((axis) => POINTS.filter((_, at) => at % 3 === axis)));
    // One zero, a copy of it eleven bytes long, and two plain runs.
    const packed = Buffer.from([
      0,
      0,
      0xe0,
      2,
      0,
      31,
      ...fields.subarray(0, 32),
      3,
      ...fields.subarray(32),
    ]);
    const files = [
      head('ascii') + rows((row) => [7, ...row].join(' ')),
      Buffer.concat([
        Buffer.from(head('binary')),
        floats(pointsIn(POINTS).flatMap((row) => [0, ...row])),
      ]),
      Buffer.concat([
        Buffer.from(head('binary_compressed')),
        Buffer.from(Uint32Array.of(packed.length, 48).buffer),
        packed,
      ]),
    ];
    for (const file of files) expect([...read(file, 'scan.pcd').positions]).toEqual(POINTS);
    const properties = ['x', 'y', 'z', 'nx', 'ny', 'nz']
      .map((name) => `property float ${name}\n`)
      .join('');
    expect([
      ...read(
        `ply\nformat ascii 1.0\nelement vertex 1\n${properties}end_header\n1 2 3 0 1 0`,
        'a.ply',
      ).normals,
    ]).toEqual([0, 1, 0]);
    expect([
      ...read('v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 1 0 0\nvn 0 0 1\nf 1//2 2//2 3//-1', 'a.obj').normals,
    ]).toEqual([0, 0, 1, 0, 0, 1, 0, 0, 1]);
  });

  it.each([
    ['', /holds no points/],
    ['1,2,3\n4,five,6\n7,8,9', /points.csv: line 2: "five" is not a number/],
    ['x,y,z\nn/a,2,3\n4,5,6\n7,8,9', /line 2: "n\/a" is not a number/],
    ['1,2,3\n4,5,6\n7,8', /line 3: its Z is missing/],
    ['1 2 3e19', /over a million kilometres/],
    ['FIELDS x y z\nPOINTS 9\nDATA ascii\n1 2 3', /cut short/],
  ])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));
});
