import { InputError } from '../../errors/input-error.js';
import { GrowingArray } from '../../geometry/growing-array.js';
import type { Mesh } from '../../geometry/mesh/mesh.js';
import { triangulatePolygon } from '../../geometry/mesh/polygon.js';
import { damaged } from '../text/text.js';
import { MAX_TRIANGLES } from './format.js';

const MAX_CORNERS = 100_000;

export function checkTriangleCount(count: number): void {
  if (count <= MAX_TRIANGLES) return;
  throw new InputError(
    `it has more than ${MAX_TRIANGLES.toLocaleString('en')} triangles. Export a coarser mesh.`,
  );
}

/** Gathers vertices and polygons in any order, and checks them once all have been read. */
export class MeshBuilder {
  private readonly positions = new GrowingArray();
  private readonly corners = new GrowingArray();
  private readonly sizes = new GrowingArray();

  get vertexCount(): number {
    return this.positions.length / 3;
  }

  addVertex(x: number, y: number, z: number): void {
    this.positions.push3(x, y, z);
  }

  /** Vertex indices count from 0. Points and lines bound nothing, and are left out. */
  addFace(loop: readonly number[]): void {
    if (loop.length < 3) return;
    if (loop.length > MAX_CORNERS) {
      throw new InputError(`a face has over ${MAX_CORNERS} corners. Export it as triangles.`);
    }
    for (const vertex of loop) this.corners.push(vertex);
    this.sizes.push(loop.length);
    checkTriangleCount(this.corners.length - 2 * this.sizes.length);
  }

  finish(): Mesh {
    const positions = this.positions.toArray();
    const triangles = new Uint32Array(3 * (this.corners.length - 2 * this.sizes.length));
    let filled = 0;
    let start = 0;
    this.sizes.view().forEach((size, face) => {
      const loop = this.loopAt(start, size, face);
      const corners = size === 3 ? loop : triangulatePolygon(positions, loop);
      for (const vertex of corners) triangles[filled++] = vertex;
      start += size;
    });
    return { positions, triangles: triangles.subarray(0, filled) };
  }

  private loopAt(start: number, size: number, face: number): number[] {
    const loop: number[] = [];
    for (let at = start; at < start + size; at++) {
      const vertex = this.corners.values[at];
      if (!Number.isInteger(vertex) || vertex < 0 || vertex >= this.vertexCount) {
        throw damaged(`face ${face + 1} names a vertex that is not among its ${this.vertexCount}`);
      }
      loop.push(vertex);
    }
    return loop;
  }
}
