import { boxesTouch, BoxTree } from './box-tree.js';
import { allTriangles } from './common-space.js';
import type { Homogeneous } from './points.js';
import { compareAlong, sideOfAny, turnOf, VIEWS, type View } from './predicates.js';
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
    const start = points.addLoose(middleOf(corners.map((point) => points.exact(point))));
    const front = new Map<number, number>();
    const crossed = new Map([[operandOf[source], 1]]);
    const covers: number[] = [];
    this.forEachNear(start, view, (triangle) => {
      const facing = triangle === source ? 0 : this.facingAt(triangle, view, start);
      if (facing === 0) return;
      const side = sideOfAny(points, ...cornersOf(soup, triangle), start);
      if (side === facing) return;
      // The start is inside a piece, so a triangle through it lies in the piece's plane.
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
    const [a, b, c] = cornersOf(this.soup, triangle);
    const turn = this.nudgedTurn(view, a, b, start);
    return turn === this.nudgedTurn(view, b, c, start) && turn === this.nudgedTurn(view, c, a, start) ? turn : 0;
  }

  /** A ray along an edge counts as just beside it, by (ε, ε²), the same for every triangle. */
  private nudgedTurn(view: View, a: number, b: number, start: number): number {
    const { points } = this.soup;
    return turnOf(points, view, a, b, start) || compareAlong(points, view.v, a, b) || compareAlong(points, view.u, b, a);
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
    if (++this.cast > FEW_RAYS) return (this.tree ??= new BoxTree(soup, allTriangles(soup))).forEachTouching(box, visit);
    for (let triangle = 0; triangle < soup.count; triangle++) {
      if (boxesTouch(soup.boxes, 6 * triangle, box, 0)) visit(triangle);
    }
  }
}

function middleOf([a, b, c]: readonly Homogeneous[]): Homogeneous {
  const [forA, forB, forC] = [b[3] * c[3], a[3] * c[3], a[3] * b[3]];
  const sum = (axis: number): bigint => a[axis] * forA + b[axis] * forB + c[axis] * forC;
  return [sum(0), sum(1), sum(2), sum(3)];
}
