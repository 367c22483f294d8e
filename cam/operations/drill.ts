import { z } from 'zod';

import { shortNumber } from '../../kernel/math/scalar.js';
import { Cutter, indexCutter } from '../cutter/cutter.js';
import { Stock } from '../simulate/stock.js';
import { cylinder, grown, heightAt, type Profile, shrunk } from '../tools/profile.js';
import { profileOf } from '../tools/tool.js';
import type { Allowance } from '../verify/allowance.js';
import { bySize, chosenHoles, type Hole, holeCarving, holesText, rimOf, roomIn } from './holes.js';
import {
  type Basis,
  CHORD_SHARE,
  depth,
  type Drilling,
  type Operation,
  type OperationContext,
  stepLength,
  thickness,
} from './operation.js';

/** A stroke starts this far above the stock. */
const APPROACH = 1;
/** A drill up to this much smaller than a hole is taken to be meant for it. */
const NEAR_ENOUGH = 0.15;
/** A hole deeper than this many diameters is pecked, a diameter at a time. */
const DEEP = 3;

export const diameter = stepLength('Only holes of this size');
export const HOLE_PICKS = ['sketch', 'faces', 'edges'];

export function suits(
  { tool, ...basis }: Pick<Basis, 'tool' | 'sag' | 'tolerance'>,
  hole: Hole,
): boolean {
  return tool.diameter <= roomIn(hole, basis) && hole.diameter - tool.diameter <= NEAR_ENOUGH;
}

function hasPicks({ picks }: Basis, size?: number): boolean {
  return (picks.faces ?? picks.edges ?? size) !== undefined;
}

/** From just above the stock. Nothing, where the stock has gone already. */
export function strokeAt(
  { stock, tool, tolerance }: OperationContext,
  x: number,
  y: number,
  bottom: number,
  probe = new Stock(stock),
): Drilling['holes'][number] | [] {
  const place = [x, y, bottom, x, y, bottom];
  const shape = profileOf(tool);
  if (probe.overlap(shrunk(shape, 2 * tolerance), place) === 0) return [];
  return {
    x,
    y,
    bottom,
    start: bottom + probe.overlap(cylinder(grown(shape, 0.5).radius), place) + APPROACH,
  };
}

/** How low a tool can go on a hole's axis. It is made as much thinner as the hole's facets need. */
function lowestIn(context: OperationContext, holes: readonly Hole[]): (hole: Hole) => number {
  const shape = profileOf(context.tool);
  const radius = holes.reduce(
    (least, { clear }) => Math.min(least, clear / 2 - 1e-3),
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
    beyond: thickness('How far its full width goes past the end of a through hole', 0.2),
  })
  .meta({
    title: 'Drill',
    description: "Drills the holes of the tool's size",
    group: 'holes',
    picks: HOLE_PICKS,
  });

export const drill: Operation<typeof drillSchema> = {
  schema: drillSchema,
  kinds: ['drill', 'flat', 'ball', 'bull'],
  carving: (basis, settings) => holeCarving(basis, settings.depth, basis.tool.diameter),

  *plan(context, settings) {
    const { tool, tools, note, picks } = context;
    const all = chosenHoles(context, settings.diameter);
    const hasOwn = (hole: Hole): boolean =>
      tools.some((other) => other.kind === tool.kind && suits({ ...context, tool: other }, hole));
    // Asked for by name, or with no drill of any hole's size, it makes pilot holes.
    const takesAll = hasPicks(context, settings.diameter) || !all.some(hasOwn);
    const holes = all.filter((hole) =>
      takesAll ? tool.diameter <= roomIn(hole, context) : suits(context, hole),
    );
    for (const group of bySize(all.filter((hole) => !hasOwn(hole) && (takesAll || picks.drawn)))) {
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
    const probe = new Stock(context.stock);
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
      ({ start, bottom }) => start - APPROACH - bottom > DEEP * tool.diameter,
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

const spotSchema = z
  .strictObject({ diameter, width: stepLength('Of the spot; by default half that of the hole') })
  .meta({
    title: 'Spot',
    description: 'Marks holes, so that a drill starts true',
    group: 'holes',
    picks: HOLE_PICKS,
  });

export const spot: Operation<typeof spotSchema> = {
  schema: spotSchema,
  kinds: ['vee', 'drill'],
  carving: (basis) => holeCarving(basis, undefined, basis.tool.diameter),

  *plan(context, settings) {
    const { tool, box } = context;
    const index = context.cutterFor(0, CHORD_SHARE * context.tolerance);
    const [cutter, probe] = [new Cutter(index), new Stock(context.stock)];
    const { radius, rise } = profileOf(tool);
    // Of holes on one axis, the narrowest is the one to be drilled.
    const holes = chosenHoles(context, settings.diameter).filter(
      (hole, at, all) =>
        !all.slice(at + 1).some(({ x, y }) => Math.hypot(x - hole.x, y - hole.y) < 0.1),
    );
    const strokes = holes.flatMap(({ x, y, diameter: size }) => {
      const surface =
        box[0][2] +
        probe.overlap(cylinder(Math.min(radius, size / 4)), [x, y, box[0][2], x, y, box[0][2]]);
      const deep = rise * Math.min((settings.width ?? size / 2) / 2, 0.9 * radius);
      return strokeAt(context, x, y, cutter.drop(x, y, Math.max(box[0][2], surface - deep)), probe);
    });
    if (holes.length === 0) context.note('it finds no upright round hole.');
    yield { holes: strokes, cutter: index };
  },
};

const tapSchema = z
  .strictObject({
    depth: stepLength('Of the thread; by default right through, or two turns short of the bottom'),
  })
  .meta({
    title: 'Tap',
    description: "Taps the holes of the tool's tap drill size",
    group: 'holes',
    picks: HOLE_PICKS,
  });

/** A tap's hole is its diameter less its pitch, give or take a third of that. */
function tappings(basis: Basis, given?: number): (Hole & { end: number })[] {
  const { diameter: size, pitch = 0 } = basis.tool;
  return chosenHoles(basis)
    .filter((hole) => Math.abs(hole.diameter - (size - pitch)) <= pitch / 3)
    .map((hole) => {
      const lowest = hole.isThrough
        ? Math.max(hole.bottom, basis.box[0][2])
        : hole.bottom + 2 * pitch;
      return { ...hole, end: Math.max(lowest, hole.top - (given ?? Infinity)) };
    })
    .filter(({ top, end }) => end < top);
}

/** A thread is cut out to its full diameter, which the model does not show. */
export function threadZone(
  hole: Hole,
  major: number,
  end: number,
  tolerance: number,
): Omit<Allowance, 'tool'> {
  return {
    lines: [rimOf({ ...hole, diameter: major + tolerance }, tolerance / 4)],
    zone: 'inside',
    top: hole.top,
    depth: hole.top - end,
  };
}

/** Whether a hole has been made, as far down as a height. If not, the user is told. */
export function isOpen(context: OperationContext, hole: Hole, end: number): boolean {
  const bare =
    new Stock(context.stock).overlap(cylinder(0.45 * hole.diameter), [
      hole.x,
      hole.y,
      end,
      hole.x,
      hole.y,
      end,
    ]) < 0.05;
  if (!bare)
    context.note(
      `${holesText([hole], context)} is not open to the thread's depth, and is left out. Drill or bore it first.`,
    );
  return bare;
}

export const tap: Operation<typeof tapSchema> = {
  schema: tapSchema,
  kinds: ['tap'],
  carving: (basis) => holeCarving(basis, undefined, basis.tool.diameter - (basis.tool.pitch ?? 0)),
  declare: (basis, settings) =>
    tappings(basis, settings.depth).map((hole) =>
      threadZone(hole, basis.tool.diameter, hole.end, basis.tolerance),
    ),

  *plan(context, settings) {
    const { diameter: size, pitch = 0 } = context.tool;
    const holes = tappings(context, settings.depth);
    if (holes.length === 0)
      context.note(`it finds no hole of about ${shortNumber(size - pitch, 2)} mm to tap.`);
    const strokes = holes
      .filter((hole) => isOpen(context, hole, hole.end))
      .flatMap(({ x, y, end }) => strokeAt(context, x, y, end));
    // The spindle needs a few turns to fall into step with the feed.
    yield {
      holes: strokes.map((stroke) => ({ ...stroke, start: stroke.start + Math.min(3, 2 * pitch) })),
      cutter: context.cutterFor(0, CHORD_SHARE * context.tolerance),
      taps: true,
    };
  },
};
