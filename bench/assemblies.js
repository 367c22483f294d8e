import { nearPairs } from '../dist/kernel/assembly/interference.js';
import { meshOf } from '../dist/kernel/solid/solid.js';
import { rackOf, studyOf } from '../test/support/assemblies.js';
import { loadManifold } from './manifold.js';
import { printTable, timed } from './measure.js';

/** The peer is given the parts in their places, and intersects each pair whose boxes meet. */
export async function benchAssemblies() {
  const { manifoldOf } = await loadManifold();
  const rows = [];
  for (const decks of [10, 100]) {
    const { seconds, result } = await timed(() => studyOf(rackOf(decks), { chord: 0.01 }).fit);
    const meshes = result.placed.map(({ exact }) => meshOf(exact));
    const theirs = await timed(() => {
      const parts = meshes.map(manifoldOf);
      const pairs = nearPairs(result.placed.map(({ bounds }) => bounds));
      return pairs.reduce((sum, [a, b]) => sum + parts[a].intersect(parts[b]).volume(), 0);
    }, 1);
    const clashes = result.pairs.flatMap(({ clash }) => clash ?? []);
    rows.push({
      components: result.parts.length,
      contacts: result.pairs.length - clashes.length,
      clashes: clashes.length,
      seconds,
      "times manifold-3d's": seconds / theirs.seconds,
      "volume over manifold-3d's":
        clashes.reduce((sum, { volume }) => sum + volume, 0) / theirs.result,
    });
  }
  printTable('Interference and mass', rows);
}
