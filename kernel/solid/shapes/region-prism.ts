import { cornersOf, polygonsOf, piecesOf, type Region } from '../../geometry/planar/region.js';
import type { Solid } from '../solid.js';
import { Builder } from './builder.js';

/** Regions stood up between heights. They may stand on one another, and become one solid. */
export function prismsOf(
  layers: readonly (readonly [Region, bottom: number, top: number])[],
): Solid {
  const builder = new Builder();
  for (const [region, ...heights] of layers) {
    for (const piece of piecesOf(region)) {
      const flat = polygonsOf(piece).map(cornersOf);
      const [below, above] = heights.map((z, end) => {
        const vertices = flat.map((loop) => loop.map(([x, y]) => builder.vertex(x, y, z)));
        builder.startFace({
          name: `level ${z}`,
          surface: { type: 'plane', point: [0, 0, z], axis: [0, 0, 1] },
        });
        builder.cap(flat, vertices, end === 0);
        return vertices;
      });
      builder.startFace({ name: 'sides', surface: { type: 'freeform' } });
      below.forEach((loop, at) =>
        loop.forEach((vertex, corner) => {
          const next = (corner + 1) % loop.length;
          builder.quad(vertex, loop[next], above[at][next], above[at][corner]);
        }),
      );
      builder.closeShell();
    }
  }
  return builder.finish();
}
