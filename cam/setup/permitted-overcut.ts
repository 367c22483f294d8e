import { type Point, movedPoints } from '../../kernel/geometry/vector.js';

/** A cut that is meant to go below the model. One tool may go so deep there, and nowhere else. */
export interface PermittedOvercut {
  readonly tool: number;
  /** x, y, z of the points of each. Only x and y count. */
  readonly lines: readonly Float64Array[];
  /** The tool's axis keeps within this distance of the lines; or all of the tool keeps to one side of them. */
  readonly zone: number | 'inside' | 'outside';
  readonly depth: number;
  /** What the depth is from. Without it, it is from the model's surface. */
  readonly top?: number;
}

export function movedOvercut(
  { lines, top, ...rest }: PermittedOvercut,
  by: Point,
): PermittedOvercut {
  return {
    ...rest,
    lines: lines.map((line) => movedPoints(line, by)),
    top: top === undefined ? top : top + by[2],
  };
}
