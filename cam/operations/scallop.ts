import { Field } from '../../kernel/geometry/planar/field.js';
import { isolines } from '../../kernel/geometry/planar/isolines.js';
import type { Polygon } from '../../kernel/geometry/planar/region.js';
import { clamp, length2, range } from '../../kernel/geometry/scalar.js';
import type { Task } from '../../kernel/threads/pool.js';
import { Cutter } from '../cutter/cutter.js';
import { openStock } from '../stock/stock-state.js';
import { shrunk } from '../tooling/profile.js';
import { loopOf, type Pass, stretchesWhere } from '../toolpath/pass.js';
import { draped } from './drape.js';
import { type Finishing, finishingOf, finishingSchema, stepFor } from './finishing.js';
import { floorOf } from './levels.js';
import { limited, slopesInOrder, SURFACE_SELECTIONS } from './limits.js';
import { checkEffort, type OperationKind, ROUND_ENDED } from './operation.js';

const MAX_NODES = 1_000_000;
/** A cliff counts as no steeper than this, or every pass down it would land on its rim or at its foot. */
const STEEPEST = 6;
const MAX_ROUNDS = 8;
/** Round a node, each next to the last. */
const RING = [
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
];

const schema = finishingSchema.omit({ slopes: true }).check(slopesInOrder).meta({
  title: 'Scallop',
  description: 'Finishes in rings that are evenly spaced along the surface',
  group: 'surface',
  picks: SURFACE_SELECTIONS,
});

/** Passes are the lines of equal distance, along the surface of the tool's positions, from the edge of the part or the boundary. */
export const scallop: OperationKind<typeof schema> = {
  schema,
  kinds: ROUND_ENDED,
  async *plan(context, given) {
    const { tool, box, selection, pool, progress, tolerance } = context;
    const settings = { ...given, slopes: 'all' as const };
    const step = stepFor(tool, settings);
    checkEffort(context, step, 1);
    const finishing = finishingOf(context, settings);
    const [cutter, floor] = [new Cutter(finishing.cutter), floorOf(box)];
    const margin = tool.diameter / 2 + 1;
    const area = (box[1][0] - box[0][0] + 2 * margin) * (box[1][1] - box[0][1] + 2 * margin);
    const grid = new Field(
      [box[0][0] - margin, box[0][1] - margin],
      [box[1][0] + margin, box[1][1] + margin],
      Math.max(Math.min(step / 2, tool.diameter / 10), Math.sqrt(area / MAX_NODES)),
    );
    const heights = grid.mapped((node) => cutter.drop(grid.xOf(node), grid.yOf(node), floor - 1));
    const within =
      selection.boundary && grid.depthsIn(selection.boundary.map(loopOf), 2 * grid.cell);
    const distances = surfaceDistances(heights, (node) =>
      heights.values[node] < floor
        ? 0
        : within && within.values[node] < grid.cell
          ? within.values[node]
          : undefined,
    );

    // Every other line lies halfway between two passes, and is cut only along the ridges where those part.
    const lines = isolines(distances, step / 4, step / 2).flatMap((level, rank) =>
      level
        .flatMap((line) => (rank % 2 === 0 ? [line] : nearRidges(line, distances, step)))
        .map((line) => ({ line, rank })),
    );
    const passes = (await pool.map(drapeLine, finishing, lines, progress)).flat();
    yield limited(
      {
        passes,
        cutter: finishing.cutter,
        spacing: step,
        tolerance,
        thinnest: finishing.thinnest,
        clearing: false,
        skims: true,
      },
      context,
      settings,
    );
  },
};

export const drapeLine: Task<Finishing, { line: Polygon; rank: number }, Pass[]> = {
  name: 'drapeLine',
  run({ tool, thinnest, ...shared }, { line, rank }) {
    const [stock, core] = [openStock(shared.stock), shrunk(tool, thinnest)];
    const path = draped(new Cutter(shared.cutter), spatial(line), floorOf(shared.stock.box));
    return stretchesWhere(path, (at) => stock.overlap(core, path, at) > 0, 4 * tool.radius).map(
      (points) => ({ points, rank }),
    );
  },
};

function spatial(line: Polygon): Float64Array {
  return Float64Array.from(
    range(line.length / 2).flatMap((at) => [line[2 * at], line[2 * at + 1], 0]),
  );
}

function nearRidges(line: Polygon, distances: Field, step: number): Polygon[] {
  const path = spatial(line);
  const isNearRidge = (at: number): boolean => {
    const own = distances.at(path[at], path[at + 1]);
    return RING.every(
      ([x, y]) =>
        distances.at(
          path[at] + (0.7 * step * x) / length2(x, y),
          path[at + 1] + (0.7 * step * y) / length2(x, y),
        ) <
        own + step / 2,
    );
  };
  return stretchesWhere(path, isNearRidge, step).map((points) =>
    [...points].filter((_, at) => at % 3 < 2),
  );
}

/** By sweeping the grid from each corner in turn, until nothing changes. `known` gives the distance of a node at the edge. */
function surfaceDistances(heights: Field, known: (node: number) => number | undefined): Field {
  const { columns, rows, cell } = heights;
  const isRim = (node: number): boolean =>
    node < columns || node >= (rows - 1) * columns || (node + 1) % columns < 2;
  const fixed = heights.mapped((node) => known(node) ?? (isRim(node) ? 0 : Infinity)).values;
  const field = heights.mapped((node) => Math.min(fixed[node], 1e9));
  const { values } = field;
  const offsets = RING.map(([x, y]) => x + y * columns);
  const riseTo = (node: number, side: number): number =>
    clamp(
      heights.values[node + offsets[side]] - heights.values[node],
      -STEEPEST * cell * (side % 2 ? Math.SQRT2 : 1),
      STEEPEST * cell * (side % 2 ? Math.SQRT2 : 1),
    );

  /** The shortest way to a node from anywhere on the side between two of its neighbours. */
  function by(node: number, straight: number, slanted: number): number {
    const [near, far] = [values[node + offsets[straight]], values[node + offsets[slanted]]];
    if (Math.min(near, far) >= values[node]) return Infinity;
    const rise = riseTo(node, straight);
    const onward = riseTo(node, slanted) - rise;
    const [sideSquared, along, nearSquared] = [
      cell * cell + onward * onward,
      rise * onward,
      cell * cell + rise * rise,
    ];
    const gain = far - near;
    const offSide = Math.sqrt((nearSquared - (along * along) / sideSquared) / sideSquared);
    const share =
      gain * gain < sideSquared
        ? clamp(
            -along / sideSquared - (gain * offSide) / Math.sqrt(sideSquared - gain * gain),
            0,
            1,
          )
        : Number(gain < 0);
    return near + share * gain + Math.sqrt(nearSquared + share * (2 * along + share * sideSquared));
  }

  for (let sweep = 0, change = 0; sweep < 4 * MAX_ROUNDS; sweep++) {
    for (let row = 1; row < rows - 1; row++) {
      for (let column = 1; column < columns - 1; column++) {
        const node =
          (sweep & 2 ? rows - 1 - row : row) * columns +
          (sweep & 1 ? columns - 1 - column : column);
        if (fixed[node] < Infinity) continue;
        let minimum = values[node];
        for (let side = 0; side < 8; side += 2)
          minimum = Math.min(minimum, by(node, side, side + 1), by(node, side, (side + 7) % 8));
        change = Math.max(change, values[node] - minimum);
        values[node] = minimum;
      }
    }
    if (sweep % 4 < 3) continue;
    if (change < cell / 20) break;
    change = 0;
  }
  return field;
}
