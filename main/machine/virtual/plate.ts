import type { Point } from '../../../kernel/geometry/vector.js';

/** What a probe may touch. */
export interface Touchable {
  touches(tip: Point): boolean;
  /** A probing move is about to start. */
  expect?(from: Point, to: Point): void;
  /** The operator has gone on to something else. */
  putAway?(): void;
}

const GAP = 5;
const HALF_WIDTH = 10;

/** A block that is slipped under the tool whenever it probes downwards, so that there is something to find. */
export class PracticePlate implements Touchable {
  private top?: Point;

  touches([x, y, z]: Point): boolean {
    const { top } = this;
    return (
      top !== undefined &&
      z <= top[2] &&
      Math.max(Math.abs(x - top[0]), Math.abs(y - top[1])) <= HALF_WIDTH
    );
  }

  expect(from: Point, to: Point): void {
    if (to[2] < from[2]) this.top ??= [from[0], from[1], from[2] - GAP];
  }

  putAway(): void {
    this.top = undefined;
  }
}
