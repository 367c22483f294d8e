import { movedPoints, type Point, pointAt } from '../vector.js';

/** Triangles as a file holds them: nothing is promised about gaps, orientation or overlaps. */
export interface Mesh {
  /** x, y, z of each vertex, in millimetres. */
  readonly positions: Float64Array;
  /** Three vertex indices for each triangle. */
  readonly triangles: Uint32Array;
}

export function triangleCount(mesh: Mesh): number {
  return mesh.triangles.length / 3;
}

export function scaled(mesh: Mesh, factor: number): Mesh {
  if (factor === 1) return mesh;
  return { ...mesh, positions: mesh.positions.map((value) => value * factor) };
}

export function moved(mesh: Mesh, by: Point): Mesh {
  return { ...mesh, positions: movedPoints(mesh.positions, by) };
}

export function merged(meshes: readonly Mesh[]): Mesh {
  if (meshes.length === 1) return meshes[0];
  const positions = new Float64Array(meshes.reduce((sum, one) => sum + one.positions.length, 0));
  const triangles = new Uint32Array(meshes.reduce((sum, one) => sum + one.triangles.length, 0));
  let vertices = 0;
  let corners = 0;
  for (const mesh of meshes) {
    positions.set(mesh.positions, 3 * vertices);
    for (const vertex of mesh.triangles) triangles[corners++] = vertex + vertices;
    vertices += mesh.positions.length / 3;
  }
  return { positions, triangles };
}

export function withTriangles(mesh: Mesh, added: readonly number[]): Mesh {
  const triangles = new Uint32Array(mesh.triangles.length + added.length);
  triangles.set(mesh.triangles);
  triangles.set(added, mesh.triangles.length);
  return { ...mesh, triangles };
}

/** Writes twice the triangle's area, as a vector along its normal, into `out`. */
export function areaVector({ positions, triangles }: Mesh, index: number, out: Float64Array): void {
  const a = 3 * triangles[3 * index];
  const b = 3 * triangles[3 * index + 1];
  const c = 3 * triangles[3 * index + 2];
  const ux = positions[b] - positions[a];
  const uy = positions[b + 1] - positions[a + 1];
  const uz = positions[b + 2] - positions[a + 2];
  const vx = positions[c] - positions[a];
  const vy = positions[c + 1] - positions[a + 1];
  const vz = positions[c + 2] - positions[a + 2];
  out[0] = uy * vz - uz * vy;
  out[1] = uz * vx - ux * vz;
  out[2] = ux * vy - uy * vx;
}

/** Nine numbers to a triangle, for drawing. */
export function packedCorners({ positions, triangles }: Mesh): Float32Array {
  return new Float32Array(3 * triangles.length).map(
    (_, at) => positions[3 * triangles[Math.floor(at / 3)] + (at % 3)],
  );
}

export function cornersIn({ positions, triangles }: Mesh, triangle: number): Point[] {
  return [
    pointAt(positions, triangles[3 * triangle]),
    pointAt(positions, triangles[3 * triangle + 1]),
    pointAt(positions, triangles[3 * triangle + 2]),
  ];
}
