import { length3 } from '../../kernel/geometry/scalar.js';
import type { Range } from '../../kernel/threads/pool.js';
import type { Terrain } from './terrain.js';

export interface PatchMesh {
  readonly positions: Float32Array;
  /** For each vertex, its normal times 127, and then its band of the legend. */
  readonly looks: Int8Array;
  readonly triangles: Uint16Array;
}

/** The cells between the columns of two ranges. Walls have vertices of their own, and level ground has few. */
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

  function vertexAt(post: number, isSteep: boolean): number {
    const slot = 2 * post + Number(isSteep);
    if (vertices[slot] >= 0) return vertices[slot];
    const [column, row] = [columnOf(post), rowOf(post)];
    const onWall = isSteep && !terrain.isOnSlope(column, row);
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
    const isSteep = top - foot > terrain.wall;
    triangles.push(vertexAt(a, isSteep), vertexAt(b, isSteep), vertexAt(c, isSteep));
  }

  /** A post that is level with all round it is left out. Both strips beside its row agree, so they leave no crack. */
  function postsKept(start: number): number[] {
    const kept = [start];
    for (let post = start + 1; post < start + width - 1; post++) {
      const isPlain = bands[post - 1] === bands[post] && bands[post] === bands[post + 1];
      if (!isPlain || !terrain.isLevelRound(columnOf(post), rowOf(post))) kept.push(post);
    }
    return [...kept, start + width - 1];
  }

  function addStrip(front: readonly number[], back: readonly number[]): void {
    for (let f = 0, b = 0; f + 1 < front.length || b + 1 < back.length;) {
      const lead = (front[f + 1] ?? Infinity) + width - (back[b + 1] ?? Infinity);
      // Splitting along the more level diagonal runs a slanting wall straight past the corner.
      const frontFirst =
        lead < 0 ||
        (lead === 0 &&
          Math.abs(heights[front[f + 1]] - heights[back[b]]) <
            Math.abs(heights[front[f]] - heights[back[b + 1]]));
      if (frontFirst) addTriangle(front[f], front[++f], back[b]);
      else addTriangle(front[f], back[b + 1], back[b++]);
    }
  }

  const lines = Array.from({ length: count / width }, (_, row) => postsKept(row * width));
  for (let row = 1; row < lines.length; row++) addStrip(lines[row - 1], lines[row]);
  return {
    positions: Float32Array.from(positions),
    looks: Int8Array.from(looks),
    triangles: Uint16Array.from(triangles),
  };
}
