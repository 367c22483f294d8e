import { expect, it } from 'vitest';
import { combine } from '../../../kernel/solid/boolean/combine.js';
import { box } from '../../../kernel/solid/shapes/primitives.js';
import { meshOf } from '../../../kernel/solid/solid.js';
import { commandLine } from '../../support/command-line.js';
import { THREE_CIRCLES } from '../../support/moulds.js';

const { kezuri, put } = commandLine();

it('writes a cavity and a core, and fails where they cannot be drawn', async () => {
  const slot = box([
    [10, -1, 2],
    [20, 21, 6],
  ]);
  put(
    'part.stl',
    meshOf(
      combine('subtract', [
        box([
          [0, 0, 0],
          [30, 20, 10],
        ]),
        slot,
      ]),
    ),
  );
  expect(await kezuri('mould part.stl -o out --json')).toMatchObject({
    status: 1,
    json: {
      undercutArea: expect.closeTo(28 * 20),
      files: ['out/cavity.stl', 'out/core.stl', 'out/undercuts.stl'],
    },
  });
  const { status, json } = await kezuri('mould part.stl -o out --pull y --shrink 2% --json');
  const volumes = [];
  for (const file of json.files) volumes.push((await kezuri(`inspect ${file} --json`)).json.volume);
  expect(status).toBe(0);
  expect(volumes[0] + volumes[1] + 5200 / 0.98 ** 3).toBeCloseTo(json.blockVolume, 0);
});

it('builds a mould program by any name, and places a fault in one', async () => {
  put('figure.txt', THREE_CIRCLES);
  expect(
    (await kezuri('build figure.txt -o figure.dxf --json')).json.curves[0].points,
  ).toHaveLength(8);
  put('slip.mould', THREE_CIRCLES.replace('O(20, 10)', 'O(2, 1)'));
  expect(await kezuri('cut slip.mould -o slip.nc')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/slip.mould: line 5, column 3: .*no common tangent/),
  });
});
