import { length3 } from '../../kernel/geometry/scalar.js';
import {
  AXIS,
  COIN_HALF_THICKNESS,
  COIN_MIDDLE,
  COIN_RADIUS,
  HALF_SIZE,
  NODE_SIZE,
  type ObstacleTree,
} from './obstacle-tree.js';
import { areSeparate } from './separation.js';
import type { SweptBody } from './swept-body.js';

export const WHOLE_TREE: readonly number[] = [0];

/** Whether the body meets any triangle beneath the given nodes. */
export function touches(
  { corners, nodes, skips, firsts }: ObstacleTree,
  body: SweptBody,
  roots: readonly number[],
): boolean {
  for (const root of roots) {
    for (let node = root; node < skips[root];) {
      if (!mayTouch(nodes, node, body)) {
        node = skips[node];
        continue;
      }
      // Only a leaf starts at another triangle than the node after it.
      for (let triangle = firsts[node]; triangle < firsts[node + 1]; triangle++) {
        if (!areSeparate(body, corners, 9 * triangle)) return true;
      }
      node++;
    }
  }
  return false;
}

/** The nodes beneath `roots` that the body may touch, opened until they are no wider than `size`. */
export function nodesNear(
  { nodes, skips }: ObstacleTree,
  body: SweptBody,
  roots: readonly number[],
  size: number,
): number[] {
  const near: number[] = [];
  for (const root of roots) {
    for (let node = root; node < skips[root];) {
      const at = NODE_SIZE * node + HALF_SIZE;
      const touched = mayTouch(nodes, node, body);
      const opened =
        touched &&
        skips[node] > node + 1 &&
        2 * Math.max(nodes[at], nodes[at + 1], nodes[at + 2]) > size;
      if (touched && !opened) near.push(node);
      node = opened ? node + 1 : skips[node];
    }
  }
  return near;
}

function mayTouch(nodes: Float64Array, node: number, body: SweptBody): boolean {
  return (
    boxesOverlap(nodes, NODE_SIZE * node, body.bounds) && !isClearOf(nodes, NODE_SIZE * node, body)
  );
}

function boxesOverlap(nodes: Float64Array, at: number, bounds: Float64Array): boolean {
  for (let axis = 0; axis < 3; axis++) {
    const centre = nodes[at + axis];
    const half = nodes[at + HALF_SIZE + axis];
    if (centre + half < bounds[axis] || centre - half > bounds[axis + 3]) return false;
  }
  return true;
}

/** Tries the one plane likeliest to part the body from a node's box or from its coin. */
function isClearOf(nodes: Float64Array, at: number, body: SweptBody): boolean {
  const { answer } = body;
  const lift = nodes[at + COIN_MIDDLE];
  const ax = nodes[at + AXIS];
  const ay = nodes[at + AXIS + 1];
  const az = nodes[at + AXIS + 2];
  body.directionTo(nodes[at] + lift * ax, nodes[at + 1] + lift * ay, nodes[at + 2] + lift * az);
  const nx = answer[0];
  const ny = answer[1];
  const nz = answer[2];
  const length = length3(nx, ny, nz);
  if (length <= body.margin) return false;
  body.support(nx, ny, nz);
  const gap =
    nx * (nodes[at] - answer[0]) +
    ny * (nodes[at + 1] - answer[1]) +
    nz * (nodes[at + 2] - answer[2]) -
    body.margin * length;

  const boxReach =
    Math.abs(nx) * nodes[at + HALF_SIZE] +
    Math.abs(ny) * nodes[at + HALF_SIZE + 1] +
    Math.abs(nz) * nodes[at + HALF_SIZE + 2];
  if (gap > boxReach) return true;
  const facing = nx * ax + ny * ay + nz * az;
  const edgeOn = length3(nx - facing * ax, ny - facing * ay, nz - facing * az);
  const coinReach =
    Math.abs(facing) * nodes[at + COIN_HALF_THICKNESS] + edgeOn * nodes[at + COIN_RADIUS];
  return gap + facing * lift > coinReach;
}

/** Whether a point is in material, from the triangles straight above it. */
export function isInside(
  { corners, nodes, skips, firsts }: ObstacleTree,
  x: number,
  y: number,
  z: number,
): boolean {
  const ray = Float64Array.of(x, y, z, x, y, Infinity);
  let crossings = 0;
  let winding = 0;
  for (let node = 0; node < skips[0];) {
    if (!boxesOverlap(nodes, NODE_SIZE * node, ray)) {
      node = skips[node];
      continue;
    }
    for (let at = 9 * firsts[node]; at < 9 * firsts[node + 1]; at += 9) {
      const turn = turnAbove(corners, at, x, y, z);
      crossings += Math.abs(turn);
      winding += turn;
    }
    node++;
  }
  // The count serves flipped triangles, and the winding serves shells that overlap.
  return crossings % 2 === 1 || winding !== 0;
}

/** 1 or −1, by the way it turns, for a triangle straight above a point; otherwise 0. */
function turnAbove(corners: Float64Array, at: number, x: number, y: number, z: number): number {
  let turn = 0;
  let height = 0;
  let area = 0;
  for (let corner = 0; corner < 3; corner++) {
    const a = at + 3 * corner;
    const b = at + 3 * ((corner + 1) % 3);
    const weight =
      (corners[a] - x) * (corners[b + 1] - y) - (corners[a + 1] - y) * (corners[b] - x);
    // Edges are half open, so a point on one belongs to just one of its triangles.
    if (corners[a + 1] <= y && corners[b + 1] > y && weight > 0) turn++;
    if (corners[b + 1] <= y && corners[a + 1] > y && weight < 0) turn--;
    height += weight * corners[at + 3 * ((corner + 2) % 3) + 2];
    area += weight;
  }
  return turn !== 0 && height / area > z ? turn : 0;
}
