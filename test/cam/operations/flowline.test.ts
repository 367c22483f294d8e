import { describe, expect, it } from 'vitest';
import { needleOver } from '../../../cam/operations/selection.js';
import { FORMAT_VERSION, projectSchema } from '../../../cam/project/project.js';
import { stockMesh } from '../../../cam/stock/stock-mesh.js';
import { range } from '../../../kernel/geometry/scalar.js';
import { planProject } from '../../support/cutting.js';
import { bodyOf, edgesWhere } from '../../support/modelling.js';

const tools = ['flat:6,flute=20,stickout=30', 'ball:4,flute=20,stickout=30'];
const block = { name: 'block', type: 'box', size: [24, 12, 8] };

async function cutBy(features, operation) {
  const project = projectSchema.parse({
    formatVersion: FORMAT_VERSION,
    features: features.flat(),
    setups: [
      {
        name: 'top',
        tools,
        origin: 'model',
        operations: [
          { strategy: 'rough', tool: 1, settings: { leave: 0.2 } },
          { strategy: 'flowline', tool: 2, ...operation },
        ],
      },
    ],
  });
  const { result } = await planProject(project);
  expect(result.verdict).toBe('pass');
  return result;
}

/** The most stock that is left above some places, measured straight up. */
function mostLeft({ remains }, places) {
  const needle = needleOver(stockMesh(remains));
  return Math.max(...places.map(([x, y, z]) => needle.drop(x, y, 0) - z));
}

describe('flowline', () => {
  it('finishes a surface to its scallop', async () => {
    const arch = {
      name: 'arch',
      type: 'curve',
      points: [
        [0, 0, 5],
        [12, 0, 8],
        [24, 0, 5],
      ],
    };
    const vault = [
      arch,
      { name: 'vault', type: 'extrudedSurface', curve: 'arch', by: [0, 12, 0] },
      { name: 'body', type: 'close', surfaces: ['vault'], plane: 'XY', operation: 'new' },
    ];
    const result = await cutBy(vault, { settings: { scallop: 0.05 } });
    const left = mostLeft(
      result,
      range(200)
        .map((at) => [2 + at / 10, 2 + ((at * 0.37) % 8)])
        .map(([x, y]) => [x, y, 5 + (x * (24 - x)) / 48]),
    );
    expect(left).toBeGreaterThan(0.03);
    expect(left).toBeLessThan(0.08);
  });

  it("finishes a plain edge's fillet along it", async () => {
    const edges = edgesWhere(await bodyOf([block]), ([, y, z]) => y === 0 && z === 8);
    const features = [block, { name: 'round', type: 'fillet', body: 'block', radius: 5, edges }];
    const { name } = (await bodyOf(features)).faces.find(
      ({ surface }) => surface.type === 'cylinder',
    );
    const result = await cutBy(features, { faces: [name] });
    const places = range(60)
      .map((at) => [3 + at * 0.3, 1.5 + at * 0.055])
      .map(([x, y]) => [x, y, 3 + Math.sqrt(25 - (5 - y) ** 2)]);
    expect(mostLeft(result, places)).toBeLessThan(0.04);
  });

  it('says so when there is no face to follow', () =>
    expect(cutBy([block], {})).rejects.toThrow(/no face with parameter lines/));
});
