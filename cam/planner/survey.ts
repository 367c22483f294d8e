import { type Box, boundsOf, sizeOf } from '../../kernel/geometry/box.js';
import { areaVector, triangleCount } from '../../kernel/geometry/mesh/mesh.js';
import { length2 } from '../../kernel/geometry/scalar.js';
import { type Hole, holesIn } from '../operations/holes.js';
import type { Part } from '../setup/part.js';
import { stockOf, type PartSetup } from '../setup/setup.js';
import { meshToleranceOf } from '../setup/tolerance.js';

/** Less than this many square millimetres of slope is rounding, and no surface. */
const MIN_SLOPED = 0.05;

/** What a part asks of a plan. */
export interface Survey {
  readonly part: Part;
  readonly box: Box;
  readonly size: readonly number[];
  readonly holes: readonly Hole[];
  /** Whether every face is level or upright. */
  readonly isPrismatic: boolean;
  /** The stock above the part's highest point. */
  readonly overhead: number;
  readonly holeDeviation: number;
  readonly tolerance: number;
}

export function surveyOf(setup: PartSetup): Survey {
  const { part, sag: holeDeviation = 0 } = setup;
  const tolerance = meshToleranceOf(setup.tolerance, part.deviation);
  const box = stockOf(setup) as Box;
  const normal = new Float64Array(3);
  let sloped = 0;
  for (let triangle = 0; triangle < triangleCount(part); triangle++) {
    areaVector(part, triangle, normal);
    const [aside, up] = [length2(normal[0], normal[1]), Math.abs(normal[2])];
    if (Math.min(aside, up) > 1e-4 * Math.max(aside, up)) sloped += length2(aside, up) / 2;
  }
  return {
    part,
    box,
    size: sizeOf(box),
    holes: holesIn(part),
    isPrismatic: sloped < MIN_SLOPED,
    overhead: box[1][2] - boundsOf(part.positions)[1][2],
    holeDeviation,
    tolerance,
  };
}
