import { boundsOf, sizeOf } from '../../kernel/geometry/box.js';
import { sortedOrder } from '../../kernel/geometry/hilbert-order.js';
import { areaVector, type Mesh, triangleCount } from '../../kernel/geometry/mesh/mesh.js';
import { splitAt, SPREAD } from '../../kernel/geometry/morton-order.js';
import { length3 } from '../../kernel/geometry/scalar.js';
import { sharedArray } from '../../kernel/threads/pool.js';

const LEAF_TRIANGLES = 4;
/** More triangles than this are seldom flat enough for a coin to beat their box. */
const COIN_TRIANGLES = 1024;
const CELL_BITS = 10;

// A node is bounded twice: by a box, and by a coin that lies along the surface. A finishing move
// skims the surface, inside many boxes but outside all the coins that it does not touch.
export const NODE_SIZE = 12;
const CENTRE = 0;
export const HALF_SIZE = 3;
export const AXIS = 6;
export const COIN_MIDDLE = 9;
export const COIN_HALF_THICKNESS = 10;
export const COIN_RADIUS = 11;

/** A bounding hierarchy over triangles, in depth-first order, that any thread can search. */
export interface ObstacleTree {
  /** Nine numbers for each triangle. */
  readonly corners: Float64Array;
  readonly nodes: Float64Array;
  /** For each node, the first one that is not beneath it. A leaf's is the very next. */
  readonly skips: Uint32Array;
  /** For each node and one past the last, its first triangle. */
  readonly firsts: Uint32Array;
  readonly top: number;
}

export function buildObstacleTree(mesh: Mesh): ObstacleTree {
  const count = triangleCount(mesh);
  const keys = mortonKeys(mesh);
  const order = sortedOrder(keys);
  const sortedKeys = order.map((triangle) => keys[triangle]);
  const corners = sharedArray(Float64Array, 9 * count);
  for (let at = 0; at < 3 * count; at++) {
    const vertex = 3 * mesh.triangles[3 * order[Math.floor(at / 3)] + (at % 3)];
    for (let axis = 0; axis < 3; axis++) corners[3 * at + axis] = mesh.positions[vertex + axis];
  }

  const skips = sharedArray(Uint32Array, 2 * count);
  const firsts = sharedArray(Uint32Array, 2 * count + 1);
  let used = 0;
  function divide(first: number, end: number): void {
    const node = used++;
    firsts[node] = first;
    if (end - first > LEAF_TRIANGLES) {
      const middle = splitAt(sortedKeys, first, end);
      divide(first, middle);
      divide(middle, end);
    }
    skips[node] = used;
  }
  divide(0, count);
  firsts[used] = count;

  const nodes = sharedArray(Float64Array, NODE_SIZE * used);
  const tree = { corners, nodes, skips, firsts, top: boundsOf(mesh.positions)[1][2] };
  const normal = new Float64Array(3);
  for (let node = used - 1; node >= 0; node--) {
    if (skips[node] === node + 1) {
      boundLeaf(tree, node);
      for (let at = firsts[node]; at < firsts[node + 1]; at++) {
        areaVector(mesh, order[at], normal);
        addToAxis(nodes, NODE_SIZE * node, normal, 0);
      }
    } else {
      joinChildren(nodes, NODE_SIZE * node, NODE_SIZE * (node + 1), NODE_SIZE * skips[node + 1]);
    }
  }
  for (let node = 0; node < used; node++) fitCoin(tree, node);
  return tree;
}

function mortonKeys({ positions, triangles }: Mesh): Uint32Array {
  const bounds = boundsOf(positions);
  const scale = (2 ** CELL_BITS - 1) / Math.max(...sizeOf(bounds), 1e-9);
  const keys = new Uint32Array(triangles.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const sum =
        positions[3 * triangles[at] + axis] +
        positions[3 * triangles[at + 1] + axis] +
        positions[3 * triangles[at + 2] + axis];
      keys[at / 3] |= SPREAD[Math.round((sum / 3 - bounds[0][axis]) * scale)] << (2 - axis);
    }
  }
  return keys;
}

function boundLeaf({ corners, nodes, firsts }: ObstacleTree, node: number): void {
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = 9 * firsts[node] + axis; at < 9 * firsts[node + 1]; at += 3) {
      if (corners[at] < low) low = corners[at];
      if (corners[at] > high) high = corners[at];
    }
    nodes[NODE_SIZE * node + CENTRE + axis] = (low + high) / 2;
    nodes[NODE_SIZE * node + HALF_SIZE + axis] = (high - low) / 2;
  }
}

function joinChildren(nodes: Float64Array, parent: number, a: number, b: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const low = Math.min(
      nodes[a + axis] - nodes[a + HALF_SIZE + axis],
      nodes[b + axis] - nodes[b + HALF_SIZE + axis],
    );
    const high = Math.max(
      nodes[a + axis] + nodes[a + HALF_SIZE + axis],
      nodes[b + axis] + nodes[b + HALF_SIZE + axis],
    );
    nodes[parent + CENTRE + axis] = (low + high) / 2;
    nodes[parent + HALF_SIZE + axis] = (high - low) / 2;
  }
  addToAxis(nodes, parent, nodes, a + AXIS);
  addToAxis(nodes, parent, nodes, b + AXIS);
}

/** Normals are summed with whichever sign agrees, since triangles may be flipped. */
function addToAxis(nodes: Float64Array, node: number, normals: Float64Array, at: number): void {
  let agreement = 0;
  for (let axis = 0; axis < 3; axis++) agreement += nodes[node + AXIS + axis] * normals[at + axis];
  for (let axis = 0; axis < 3; axis++) {
    nodes[node + AXIS + axis] += agreement < 0 ? -normals[at + axis] : normals[at + axis];
  }
}

function fitCoin({ corners, nodes, skips, firsts }: ObstacleTree, node: number): void {
  const base = NODE_SIZE * node;
  const length = length3(nodes[base + AXIS], nodes[base + AXIS + 1], nodes[base + AXIS + 2]);
  const end = firsts[skips[node]];
  if (length < 1e-30 || end - firsts[node] > COIN_TRIANGLES) {
    nodes.set([0, 0, 1, 0, nodes[base + HALF_SIZE + 2], 1e9], base + AXIS);
    return;
  }
  const nx = (nodes[base + AXIS] /= length);
  const ny = (nodes[base + AXIS + 1] /= length);
  const nz = (nodes[base + AXIS + 2] /= length);
  let low = Infinity;
  let high = -Infinity;
  let widest = 0;
  for (let at = 9 * firsts[node]; at < 9 * end; at += 3) {
    const x = corners[at] - nodes[base];
    const y = corners[at + 1] - nodes[base + 1];
    const z = corners[at + 2] - nodes[base + 2];
    const height = x * nx + y * ny + z * nz;
    const wide = x * x + y * y + z * z - height * height;
    if (height < low) low = height;
    if (height > high) high = height;
    if (wide > widest) widest = wide;
  }
  nodes[base + COIN_MIDDLE] = (low + high) / 2;
  nodes[base + COIN_HALF_THICKNESS] = (high - low) / 2;
  nodes[base + COIN_RADIUS] = Math.sqrt(widest);
}
