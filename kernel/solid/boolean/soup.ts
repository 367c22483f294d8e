import { NO_GROUP } from '../../geometry/box-tree.js';
import { triangleBoxes } from '../../geometry/packed-boxes.js';
import type { Boundary } from '../solid.js';
import { Points } from './points.js';
import { viewOf, type View } from './predicates.js';

/** The group of a triangle that may cross any other. */
export const SUSPECT = NO_GROUP;

/** A boundary on its way into an operation. */
export interface Operand extends Boundary {
  /** Marks the triangles that may cross others of the same operand, or have no area. */
  readonly suspect?: Uint8Array;
}

/** The triangles of all operands, on shared points. Each has area. */
export interface Soup {
  readonly points: Points;
  readonly count: number;
  readonly corners: Uint32Array;
  readonly faceOf: Uint32Array;
  readonly operandOf: Int32Array;
  /** Triangles of one group, other than `SUSPECT`, are known not to cross. */
  readonly groupOf: Int32Array;
  /** The packed box of each triangle. */
  readonly boxes: Float64Array;
  readonly degenerate: number;
}

/**
 * Triangles with no area are left out. The T-junction that each stood in is a touch between its
 * neighbours, which splitting closes without moving anything.
 */
export function soupOf(operands: readonly Operand[]): Soup {
  const total = operands.reduce((sum, { faceOf }) => sum + faceOf.length, 0);
  const points = new Points(operands.reduce((sum, { positions }) => sum + positions.length / 3, 0));
  const corners = new Uint32Array(3 * total);
  const faceOf = new Uint32Array(total);
  const operandOf = new Int32Array(total);
  const groupOf = new Int32Array(total);
  let count = 0;
  operands.forEach(({ positions, triangles, faceOf: faces, suspect }, operand) => {
    const pointOf = new Uint32Array(positions.length / 3);
    for (let at = 0; at < positions.length; at += 3)
      pointOf[at / 3] = points.addOnGrid(positions[at], positions[at + 1], positions[at + 2]);
    for (let triangle = 0; triangle < faces.length; triangle++) {
      const a = (corners[3 * count] = pointOf[triangles[3 * triangle]]);
      const b = (corners[3 * count + 1] = pointOf[triangles[3 * triangle + 1]]);
      const c = (corners[3 * count + 2] = pointOf[triangles[3 * triangle + 2]]);
      if (suspect?.[triangle] && !viewOf(points, a, b, c)) continue;
      faceOf[count] = faces[triangle];
      operandOf[count] = operand;
      groupOf[count++] = suspect?.[triangle] ? SUSPECT : operand;
    }
  });
  return {
    points,
    count,
    corners,
    faceOf,
    operandOf,
    groupOf,
    boxes: triangleBoxes(points.xyz, corners.subarray(0, 3 * count)),
    degenerate: total - count,
  };
}

export function cornersOf(
  { corners }: Pick<Soup, 'corners'>,
  triangle: number,
): [number, number, number] {
  return [corners[3 * triangle], corners[3 * triangle + 1], corners[3 * triangle + 2]];
}

export function viewOfTriangle({ points, corners }: Soup, triangle: number): View {
  const view = viewOf(
    points,
    corners[3 * triangle],
    corners[3 * triangle + 1],
    corners[3 * triangle + 2],
  );
  if (!view) throw new Error('a solid has a triangle with no area');
  return view;
}
