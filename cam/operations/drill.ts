import { z } from 'zod';

import { Cutter, indexCutter } from '../cutter/cutter.js';
import { openStock } from '../stock/stock-state.js';
import { cylinder, grown, heightAt, type Profile, shrunk } from '../tooling/profile.js';
import { profileOf } from '../tooling/tool.js';
import { CHORD_SHARE, type Drilling } from '../toolpath/stage.js';
import { depth, stepLength, thickness } from './fields.js';
import { bySize, chosenHoles, type Hole, holeCarving, holesText, roomIn } from './holes.js';
import type { Basis, OperationKind, OperationContext } from './operation.js';

/** A stroke starts this far above the stock. */
const STROKE_APPROACH = 1;
/** A drill up to this much smaller than a hole is taken to be meant for it. */
const NEAR_ENOUGH = 0.15;
/** A hole deeper than this many diameters is pecked, a diameter at a time. */
const DEEP = 3;

export const diameter = stepLength('Only holes of this size');
export const HOLE_SELECTIONS = ['sketch', 'faces', 'edges'];

export function suits(
  { tool, ...basis }: Pick<Basis, 'tool' | 'holeDeviation' | 'tolerance'>,
  hole: Hole,
): boolean {
  return tool.diameter <= roomIn(hole, basis) && hole.diameter - tool.diameter <= NEAR_ENOUGH;
}

function hasSelection({ selection }: Basis, size?: number): boolean {
  return (selection.faces ?? selection.edges ?? size) !== undefined;
}

/** From just above the stock. Nothing, where the stock has gone already. */
export function strokeAt(
  { stock, tool, tolerance }: OperationContext,
  x: number,
  y: number,
  bottom: number,
  probe = openStock(stock),
): Drilling['holes'][number] | [] {
  const place = [x, y, bottom, x, y, bottom];
  const shape = profileOf(tool);
  if (probe.overlap(shrunk(shape, 2 * tolerance), place) === 0) return [];
  return {
    x,
    y,
    bottom,
    start: bottom + probe.overlap(cylinder(grown(shape, 0.5).radius), place) + STROKE_APPROACH,
  };
}

/** How low a tool can go on a hole's axis. It is made as much thinner as the hole's facets need. */
function lowestIn(context: OperationContext, holes: readonly Hole[]): (hole: Hole) => number {
  const shape = profileOf(context.tool);
  const radius = holes.reduce(
    (minimum, { clear }) => Math.min(minimum, clear / 2 - 1e-3),
    shape.radius,
  );
  const thinner: Profile = { ...shape, radius, corner: Math.min(radius, shape.corner) };
  const cutter = new Cutter(indexCutter(context.part, thinner, 1e-3));
  return ({ x, y }) => cutter.drop(x, y, -Infinity);
}

const drillSchema = z
  .strictObject({
    diameter,
    depth,
    peck: z.number().min(0).max(500).optional().meta({
      unit: 'mm',
      description:
        'Depth between clearings of the chips; 0 for none. By default a diameter, in holes over three deep',
    }),
    dwell: z
      .number()
      .min(0)
      .max(60)
      .optional()
      .meta({ unit: 's', description: 'At the bottom, if it does not peck' }),
    beyond: thickness('Beyond', 'How far its full width goes past the end of a through hole', 0.2),
  })
  .meta({
    title: 'Drill',
    description: "Drills the holes of the tool's size",
    group: 'holes',
    picks: HOLE_SELECTIONS,
  });

export const drill: OperationKind<typeof drillSchema> = {
  schema: drillSchema,
  kinds: ['drill', 'flat', 'ball', 'bull'],
  carving: (basis, settings) => holeCarving(basis, settings.depth, basis.tool.diameter),

  *plan(context, settings) {
    const { tool, tools, note, selection } = context;
    const all = chosenHoles(context, settings.diameter);
    const hasOwn = (hole: Hole): boolean =>
      tools.some((other) => other.kind === tool.kind && suits({ ...context, tool: other }, hole));
    // Asked for by name, or with no drill of any hole's size, it makes pilot holes.
    const takesAll = hasSelection(context, settings.diameter) || !all.some(hasOwn);
    const holes = all.filter((hole) =>
      takesAll ? tool.diameter <= roomIn(hole, context) : suits(context, hole),
    );
    for (const group of bySize(
      all.filter((hole) => !hasOwn(hole) && (takesAll || selection.drawn)),
    )) {
      const text = holesText(group, context);
      if (tool.diameter > roomIn(group[0], context))
        note(`T${tool.number} is too large for ${text}. Add a smaller drill.`);
      else
        note(
          `T${tool.number} ${takesAll ? 'makes only a pilot for' : 'is too small for'} ${text}. Bore what is left, or add a drill of that size.`,
        );
    }
    if (all.length === 0) note('it finds no upright round hole.');

    const lowest = lowestIn(context, holes);
    const point = heightAt(profileOf(tool), tool.diameter / 2);
    const probe = openStock(context.stock);
    const strokes = holes.flatMap((hole) => {
      const through = Math.max(hole.bottom, context.box[0][2]) - point - settings.beyond;
      const given = settings.depth === undefined ? -Infinity : hole.top - settings.depth;
      return strokeAt(
        context,
        hole.x,
        hole.y,
        Math.max(lowest(hole), hole.isThrough ? through : hole.bottom - point, given),
        probe,
      );
    });
    const isDeep = strokes.some(
      ({ start, bottom }) => start - STROKE_APPROACH - bottom > DEEP * tool.diameter,
    );
    const { peck = tool.kind !== 'drill' ? tool.diameter / 4 : isDeep ? tool.diameter : 0, dwell } =
      settings;
    yield {
      holes: strokes,
      cutter: context.cutterFor(0, CHORD_SHARE * context.tolerance),
      peck: peck || undefined,
      dwell,
    };
  },
};
