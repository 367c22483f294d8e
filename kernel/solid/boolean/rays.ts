import { BoxTree } from '../../geometry/box-tree.js';
import { boxesTouch } from '../../geometry/packed-boxes.js';
import type { Points } from './points.js';
import { areCoplanar, compareAlong, sideOfAny, turnOf, VIEWS, type View } from './predicates.js';
import { cornersOf, viewOfTriangle, type Soup } from './soup.js';

/** Scanning every box is quicker than building a tree, for this many rays. */
const FEW_RAYS = 16;

/** The winding number of each operand that has one, by operand. */
export type Windings = ReadonlyMap<number, number>;

export interface Sides {
  readonly front: Windings;
  readonly back: Windings;
  /** The other triangles that lie over the piece, in its plane. */
  readonly covers: readonly number[];
}

/** Finds the winding numbers on the two sides of a piece, with one ray from its middle. */
export class Rays {
  private tree?: BoxTree;
  private cast = 0;
  private readonly box = new Float64Array(6);

  constructor(private readonly soup: Soup) {}

  sidesOf(corners: readonly number[], source: number): Sides {
    const { soup } = this;
    const { points, operandOf } = soup;
    const view = viewOfTriangle(soup, source);
    const start = addPointInside(points, corners);
    const front = new Map<number, number>();
    const crossed = new Map([[operandOf[source], 1]]);
    const covers: number[] = [];
    this.forEachNear(start, view, (triangle) => {
      const facing = triangle === source ? 0 : this.facingAt(triangle, view, start);
      if (facing === 0) return;
      const level = areCoplanar(points, soup.corners, 3 * triangle, 3 * source);
      const side = level ? 0 : sideOfAny(points, ...cornersOf(soup, triangle), start);
      if (side === facing) return;

      if (side === 0) covers.push(triangle);
      const counts = side === 0 ? crossed : front;
      counts.set(operandOf[triangle], (counts.get(operandOf[triangle]) ?? 0) + facing);
    });
    const back = new Map(front);
    for (const [operand, change] of crossed) back.set(operand, (back.get(operand) ?? 0) + change);
    return { front, back, covers };
  }

  /** 1 or −1 by the way a triangle turns in the view, if the ray's line goes through it; else 0. */
  private facingAt(triangle: number, view: View, start: number): number {
    const { corners } = this.soup;
    const a = corners[3 * triangle];
    const b = corners[3 * triangle + 1];
    const c = corners[3 * triangle + 2];
    const turn = this.nudgedTurn(view, a, b, start);
    return turn === this.nudgedTurn(view, b, c, start) &&
      turn === this.nudgedTurn(view, c, a, start)
      ? turn
      : 0;
  }

  /** A ray along an edge counts as just beside it, by (ε, ε²), the same for every triangle. */
  private nudgedTurn(view: View, a: number, b: number, start: number): number {
    const { points } = this.soup;
    return (
      turnOf(points, view, a, b, start) ||
      compareAlong(points, view.v, a, b) ||
      compareAlong(points, view.u, b, a)
    );
  }

  private forEachNear(start: number, view: View, visit: (triangle: number) => void): void {
    const { soup, box } = this;
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = soup.points.xyz[3 * start + axis] - 0.5;
      box[axis + 3] = box[axis] + 1;
    }
    const along = VIEWS.indexOf(view);
    if (along < 3) box[along + 3] = Infinity;
    else box[along - 3] = -Infinity;
    if (++this.cast > FEW_RAYS)
      return (this.tree ??= new BoxTree(soup.boxes)).forEachTouching(box, visit);
    for (let triangle = 0; triangle < soup.count; triangle++) {
      if (boxesTouch(soup.boxes, 6 * triangle, box, 0)) visit(triangle);
    }
  }
}

/** Uneven shares keep the ray off the diagonals of neat shapes, where doubles could not decide. */
const SHARES = [277, 331, 416];
const ALL_SHARES = 1024;

function addPointInside(points: Points, corners: readonly number[]): number {
  const { xyz } = points;
  const along = (axis: number): number =>
    (SHARES[0] * xyz[3 * corners[0] + axis] +
      SHARES[1] * xyz[3 * corners[1] + axis] +
      SHARES[2] * xyz[3 * corners[2] + axis]) /
    ALL_SHARES;
  return points.addLoose(along(0), along(1), along(2), () => {
    const [a, b, c] = corners.map((point) => points.exact(point));
    const [forA, forB, forC] = [b[3] * c[3], a[3] * c[3], a[3] * b[3]].map(
      (weight, at) => weight * BigInt(SHARES[at]),
    );
    const sum = (axis: number): bigint => a[axis] * forA + b[axis] * forB + c[axis] * forC;
    return [sum(0), sum(1), sum(2), sum(3)];
  });
}
