import { boundsOf, type Box } from '../box.js';
import { length3 } from '../scalar.js';
import { findEdges, findShells, nextCorner, type Edges } from './edges.js';
import { areaVector, triangleCount, type Mesh } from './mesh.js';

export interface MeshFacts {
  readonly triangles: number;
  readonly bounds: Box;
  /** The triangles on every edge pair up. */
  readonly closed: boolean;
  /** Closed, and each pair agrees on which side is outside. */
  readonly oriented: boolean;
  readonly shells: number;
  readonly area: number;
  /** Meaningful when the mesh is oriented; an inside-out one still has a positive volume. */
  readonly volume: number;
}

export function measureMesh(mesh: Mesh): MeshFacts {
  const edges = findEdges(mesh);
  const bounds = boundsOf(mesh.positions);
  const normal = new Float64Array(3);
  let area = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    areaVector(mesh, triangle, normal);
    area += length3(normal[0], normal[1], normal[2]) / 2;
  }
  return {
    triangles: triangleCount(mesh),
    bounds,
    ...closure(mesh, edges),
    shells: findShells(mesh, edges).count,
    area,
    volume: Math.abs(signedVolume(mesh)),
  };
}

/** Below zero for a closed mesh that is inside out. */
export function signedVolume(mesh: Mesh): number {
  const { positions, triangles } = mesh;
  const normal = new Float64Array(3);
  let volume = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    areaVector(mesh, triangle, normal);
    // Tetrahedra from a vertex, not the origin, keep a distant part's digits.
    for (let axis = 0; axis < 3; axis++)
      volume += normal[axis] * (positions[3 * triangles[3 * triangle] + axis] - positions[axis]);
  }
  return volume / 6;
}

export function closure(mesh: Mesh, edges: Edges): Pick<MeshFacts, 'closed' | 'oriented'> {
  let oriented = true;
  for (let edge = 0; edge < edges.count; edge++) {
    let balance = 0;
    for (let at = edges.starts[edge]; at < edges.starts[edge + 1]; at++) {
      const half = edges.halves[at];
      balance += mesh.triangles[half] < mesh.triangles[nextCorner(half)] ? 1 : -1;
    }
    if (balance % 2 !== 0) return { closed: false, oriented: false };
    if (balance !== 0) oriented = false;
  }
  return { closed: true, oriented };
}
