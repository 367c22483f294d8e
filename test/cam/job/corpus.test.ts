import { expect, it } from 'vitest';
import { boundsOf, sizeOf } from '../../../kernel/geometry/box.js';
import { scaled } from '../../../kernel/geometry/mesh/mesh.js';
import { cutWell, rangeOver } from '../../support/jobs.js';
import { corpusFacts, corpusMesh, withCorpus } from '../../support/outside.js';
import { reachOf } from '../../support/reach.js';

/** The default scallop and tolerance, several times over, since a slope stretches them upwards. */
const SKIN = 0.1;

withCorpus('the default plan', () => {
  it.each(corpusFacts('mesh', 'step').map(([file]) => file))(
    'takes off %s, at 60 mm, all that its tools can reach and nothing else',
    async (file) => {
      const mesh = await corpusMesh(file, { chord: 0.02 });
      const part = scaled(mesh, 60 / Math.max(...sizeOf(boundsOf(mesh.positions))));
      const [low, high] = boundsOf(part.positions);
      // With stock over it, even a part that fills its bounds gives the plan something to do.
      const stock = [low, high.with(2, high[2] + 1)];
      const result = await cutWell(part, ['flat:6', 'ball:3'], {}, { stock });
      const { hidden, floorAt } = reachOf(part, stock, 1.5);
      expect(rangeOver(result, (x, y, z) => z - floorAt(x, y)).most).toBeLessThan(SKIN);

      const [width, depth, height] = sizeOf(stock);
      const [area, volume] = [width * depth, width * depth * height];
      // A cut may go into the part by the tolerance.
      expect(result.removedVolume).toBeLessThan(volume - hidden + 0.01 * area);
      expect(result.removedVolume).toBeGreaterThan(0.9 * area);
    },
  );
});
