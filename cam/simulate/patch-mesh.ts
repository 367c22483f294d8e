import { length3 } from '../../kernel/math/scalar.js';
import type { Range } from '../../kernel/pool.js';
import type { Terrain } from './terrain.js';

/** Columns that differ by less than this, in millimetres, are level. */
const LEVEL = 1e-4;

export interface PatchMesh {
  readonly positions: Float32Array;
  /** For each vertex, its normal times 127, and then its band of the legend. */
  readonly looks: Int8Array;
  readonly triangles: Uint16Array;
}

/** The cells between the columns of two ranges. Walls have vertices of their own, and level runs are one quad. */
export function meshPatch(terrain: Terrain, [left, right]: Range, [near, far]: Range): PatchMesh {
  const width = right - left + 1;
  const count = width * (far - near + 1);
  const columnOf = (post: number): number => left + (post % width);
  const rowOf = (post: number): number => near + Math.floor(post / width);
  const heights = new Float32Array(count).map((_, post) =>
    terrain.height(columnOf(post), rowOf(post)),
  );
  const bands = new Int8Array(count).map((_, post) => terrain.topBand(columnOf(post), rowOf(post)));
  const vertices = new Int32Array(2 * count).fill(-1);
  const [positions, looks, triangles]: number[][] = [[], [], []];

  function vertexAt(post: number, onWall: boolean): number {
    const slot = 2 * post + Number(onWall);
    if (vertices[slot] >= 0) return vertices[slot];
    const [column, row] = [columnOf(post), rowOf(post)];
    const [x, y, z] = onWall ? terrain.wallNormal(column, row) : terrain.topNormal(column, row);
    const scale = 127 / length3(x, y, z);
    positions.push(...terrain.place(column, row));
    looks.push(
      x * scale,
      y * scale,
      z * scale,
      onWall ? terrain.wallBand(column, row) : bands[post],
    );
    return (vertices[slot] = positions.length / 3 - 1);
  }

  function addTriangle(a: number, b: number, c: number): void {
    const top = Math.max(heights[a], heights[b], heights[c]);
    if (top === 0) return;
    const foot = Math.min(heights[a], heights[b], heights[c]);
    const onWall = top - foot > terrain.wall;
    triangles.push(vertexAt(a, onWall), vertexAt(b, onWall), vertexAt(c, onWall));
  }

  const matches = (a: number, b: number): boolean =>
    Math.abs(heights[a] - heights[b]) < LEVEL && bands[a] === bands[b];
  for (let start = 0; start + width < count; start += width) {
    for (let a = start, b; a < start + width - 1; a = b) {
      const isLevelAt = (post: number): boolean => matches(a, post) && matches(a, post + width);
      b = a + 1;
      // The first and last cells of a run stay apart, since their outer corners may lean.
      if (a > start && isLevelAt(a - 1) && isLevelAt(a) && isLevelAt(b)) {
        while (b + 2 < start + width && isLevelAt(b + 1) && isLevelAt(b + 2)) b++;
      }
      const [c, d] = [b + width, a + width];
      // Splitting along the more level diagonal runs a slanting wall straight past the corner.
      if (Math.abs(heights[a] - heights[c]) <= Math.abs(heights[b] - heights[d])) {
        addTriangle(a, b, c);
        addTriangle(a, c, d);
      } else {
        addTriangle(a, b, d);
        addTriangle(b, c, d);
      }
    }
  }
  return {
    positions: Float32Array.from(positions),
    looks: Int8Array.from(looks),
    triangles: Uint16Array.from(triangles),
  };
}
