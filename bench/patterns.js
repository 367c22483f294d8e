import fs from 'node:fs';
import path from 'node:path';
import Delaunator from 'delaunator';
import { readPoints } from '../dist/kernel/formats/points/point-files.js';
import { boundsOf, sizeOf } from '../dist/kernel/geometry/box.js';
import { scaled } from '../dist/kernel/geometry/mesh/mesh.js';
import { weld } from '../dist/kernel/geometry/mesh/weld.js';
import { meshPoints } from '../dist/kernel/scan/cloud/meshing.js';
import { flatPattern } from '../dist/kernel/unfold/pattern.js';
import { checkPattern, geodesic } from '../test/support/patterns.js';
import { printTable, timed } from './measure.js';

function bunnyIn(corpus) {
  const bytes = fs.readFileSync(path.join(corpus, 'cloud/stanford-bunny.xyz'));
  const { mesh } = meshPoints(readPoints('bunny.xyz', bytes).positions);
  return scaled(mesh, 200 / Math.max(...sizeOf(boundsOf(mesh.positions))));
}

/** The peer triangulates the same vertices as they are seen from above. */
export async function benchPatterns(corpus) {
  const shapes = [['Sphere', weld(geodesic(50, 6)), 0]];
  const bunny = corpus && bunnyIn(corpus);
  if (bunny) shapes.push(['Bunny', bunny, 0], ['Bunny, simplified', bunny, 0.01]);
  const rows = [];
  for (const [shape, mesh, simplify] of shapes) {
    const { seconds, result } = await timed(
      () => flatPattern(mesh, { maxStrain: 0.02, simplify }),
      1,
    );
    const peer = await timed(() => new Delaunator(mesh.positions.filter((_, at) => at % 3 < 2)));
    checkPattern(result, 0.02);
    const { pieceOf, pieces } = result;
    rows.push({
      shape,
      triangles: pieceOf.length,
      pieces,
      seconds,
      "times Delaunator's": seconds / peer.seconds,
    });
  }
  printTable('Flat patterns at 2 % strain', rows);
}
