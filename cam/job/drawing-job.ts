// A drawing as a job: the sheet that it is cut from, and the part that it is checked against.

import { InputError } from '../../kernel/errors/input-error.js';
import { fault, nameOf } from '../../kernel/errors/message.js';
import { joined, type Path } from '../../kernel/formats/drawings/join.js';
import type { Box } from '../../kernel/geometry/box.js';
import { boundsOfCurves, flattened } from '../../kernel/geometry/planar/curve.js';
import { distance2d } from '../../kernel/geometry/vector2.js';
import type { Drawn } from '../operations/operation.js';
import { OPERATIONS } from '../operations/operations.js';
import { carvedSlab } from '../operations/selection.js';
import type { CutSettings } from '../planner/cut-settings.js';
import type { Part } from '../setup/part.js';
import type { Setup, PartSetup } from '../setup/setup.js';
import { drawingToleranceFor } from '../setup/tolerance.js';
import { isClosed } from '../toolpath/pass.js';

/** A cut that is not meant to go through is taken to leave this much of the sheet. */
const UNDER_FLOOR = 1;
/** A V-bit is given this much depth, and stops short of it where its strokes are narrow. */
const CARVING_DEPTH = 20;

/** In a plane at Z0. What is drawn on two layers counts once, and a circle may be made of arcs. */
export function drawnOf(paths: readonly Path[], chordTolerance: number): Drawn {
  const all = joined(
    paths.map(({ curves }) => ({ layer: '0', curves })),
    1e-4,
  ).paths;
  const marks = all.flatMap(({ curves, isClosed: closes }) => {
    const [first] = curves;
    const isRound =
      first.kind === 'arc' &&
      closes &&
      curves.every(
        (curve) => curve.kind === 'arc' && distance2d(curve.centre, first.centre) < 0.01,
      );
    return isRound ? [{ at: [...first.centre, 0] as const, diameter: 2 * first.radius }] : [];
  });
  const flat = all.map(({ curves, isClosed: closes }) => {
    const points = curves.flatMap((curve, at) =>
      flattened(curve, chordTolerance).slice(at === 0 ? 0 : 1),
    );
    return Float64Array.from(
      (closes ? points.with(-1, points[0]) : points).flatMap((point) => [...point, 0]),
    );
  });
  return { paths: flat, curves: all.flatMap(({ curves }) => curves), marks };
}

export interface DrawingJob {
  readonly setup: PartSetup;
  readonly settings: CutSettings;
  readonly drawn: Drawn;
}

/** Its top is at Z0. */
export function drawingJob(paths: readonly Path[], given: Setup, asked: CutSettings): DrawingJob {
  const { only = 'profile' } = asked;
  if (
    !(OPERATIONS[only].schema.meta()?.picks as string[] | undefined)?.includes('sketch') ||
    only === 'project'
  ) {
    throw new InputError(
      `${only} needs a part. For a drawing, use profile, pocket, adaptive, drill, engrave or vcarve.`,
    );
  }
  const depth =
    asked.depth ??
    (given.stock && !['engrave', 'vcarve'].includes(only) ? -given.stock[0][2] : undefined);
  if (depth === undefined && only !== 'vcarve')
    throw new InputError(fault('no-depth')`a drawing has no thickness. Give ${nameOf('depth')}.`);
  const [low, high] = boundsOfCurves(paths.flatMap(({ curves }) => curves));
  const goesThrough = ['profile', 'bore', 'thread', 'tap'].includes(only);
  const bottom = -(depth ?? CARVING_DEPTH) - (goesThrough ? 0 : UNDER_FLOOR);
  // A single line has no width of its own.
  const pad = (axis: number): number => (high[axis] - low[axis] < 0.1 ? 1 : 0);
  const stock: Box = given.stock ?? [
    [low[0] - pad(0), low[1] - pad(1), bottom],
    [high[0] + pad(0), high[1] + pad(1), 0],
  ];
  if (stock[0][2] >= 0)
    throw new InputError(
      fault(
        'bad-stock',
      )`a drawing's top is Z0, so its stock lies below that. Correct ${nameOf('stock')}.`,
    );
  const drawn = drawnOf(paths, drawingToleranceFor(given.tolerance));
  const part = extrusionOf(drawn, { only, side: asked.side, depth }, stock, given);
  return {
    setup: { ...given, stock, part, isSheet: true },
    settings: { ...asked, only, depth },
    drawn,
  };
}

/** What is to be kept. Where that has no upright walls, it is the whole sheet, and the operation declares its cuts. */
function extrusionOf(
  drawn: Drawn,
  { only, side = 'outside', depth = 0 }: CutSettings,
  box: Box,
  { tools, tolerance }: Setup,
): Part {
  const zone =
    only === 'profile' ? side : only === 'pocket' || only === 'adaptive' ? 'inside' : 'on';
  const carving = {
    loops: zone === 'on' ? [] : drawn.paths.filter(isClosed),
    top: 0,
    depth: Math.min(depth || Infinity, -box[0][2]),
  };
  const slab = carvedSlab(
    { ...carving, zone: zone === 'outside' && carving.loops.length > 0 ? zone : 'inside' },
    { box, tools, selection: { drawn } },
  );
  const isCurved = carving.loops.length > 0 && drawn.curves?.some(({ kind }) => kind !== 'line');
  return { ...slab, deviation: isCurved ? drawingToleranceFor(tolerance) : 0 };
}
