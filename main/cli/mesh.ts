import { Option } from 'commander';
import { withPlace } from '../../kernel/errors/input-error.js';
import { extensionOf, meshWriter } from '../../kernel/formats/meshes/mesh-files.js';
import { measureMesh } from '../../kernel/geometry/mesh/measure.js';
import { broughtNear, placeText } from '../../kernel/geometry/point-set.js';
import { parseLength } from '../../kernel/geometry/units.js';
import { cleaned } from '../../kernel/scan/cloud/cleaning.js';
import { meshPoints } from '../../kernel/scan/cloud/meshing.js';
import { checkWritable, writeWhole } from '../files/files.js';
import type { CommandSpec, CommonFlags } from './command.js';
import { flag } from './flags.js';
import { openPoints } from './points.js';

interface MeshFlags extends CommonFlags {
  readonly output: string;
  readonly outliers?: boolean;
  readonly thin?: number;
  readonly keepHoles?: boolean;
}

export const meshCommand: CommandSpec<MeshFlags> = {
  options: () => [
    new Option('-o, --output <file>', 'the mesh to write').makeOptionMandatory(),
    new Option('--outliers', 'drop points that lie well off the surface'),
    flag('--thin <length>', 'leave no two points nearer than this', parseLength),
    new Option('--keep-holes', 'leave the holes of the scan open'),
  ],
  async run([file], flags, { warn, progress }) {
    const { output } = flags;
    const write = meshWriter(output);
    checkWritable(output, [file]);
    progress('Reading points', 0);
    const read = openPoints(file, flags, warn).positions;
    // The 32-bit numbers of an STL file could not tell surveyed points apart.
    const { positions: near, offset } =
      extensionOf(output) === 'stl'
        ? withPlace(file, () => broughtNear(read))
        : { positions: read };
    if (offset)
      warn(
        `the points lie far from the origin, and are moved by ${placeText(offset)}. A PLY or OBJ file keeps them in place.`,
      );
    const { positions, ...dropped } = cleaned(near, flags);
    const { mesh, ...counts } = withPlace(file, () =>
      meshPoints(positions, { keepHoles: flags.keepHoles, progress }),
    );
    writeWhole([{ file: output, content: write(mesh) }]);
    const { triangles, closed, shells } = measureMesh(mesh);
    const points = mesh.positions.length / 3;
    const losses = Object.entries({ ...dropped, 'left out': counts.unused }).filter(
      ([, count]) => count > 0,
    );
    return {
      json: { triangles, closed, shells, points, ...counts, ...dropped, offset, files: [output] },
      lines: [
        `${points.toLocaleString('en')} points${losses.map(([what, count]) => `; ${what}: ${count.toLocaleString('en')}`).join('')}`,
        `Holes filled: ${counts.filled}; borders left open: ${counts.holes}`,
        `Wrote ${output}: ${triangles.toLocaleString('en')} triangles, ${closed ? 'closed' : 'not closed'}`,
      ],
    };
  },
};
