import { z } from 'zod';
import { clamp, DEGREE, range } from '../../kernel/geometry/scalar.js';
import { Cutter, arcDeviationFor } from '../cutter/cutter.js';
import { openStock } from '../stock/stock-state.js';
import { cylinder, shrunk } from '../tooling/profile.js';
import { profileOf } from '../tooling/tool.js';
import { helix, joinedPaths, liftedClear, type Pass } from '../toolpath/pass.js';
import { APPROACH, CHORD_SHARE, type Passes } from '../toolpath/stage.js';
import { toured } from '../toolpath/tour.js';
import { meetsStock } from './clearing.js';
import { diameter, HOLE_SELECTIONS } from './drill.js';
import { depth, stockToLeave, stepdown, stepLength } from './fields.js';
import { bySize, chosenHoles, type Hole, holeCarving, holesText } from './holes.js';
import { floorOf, SKIM } from './levels.js';
import {
  alongLines,
  FLAT_ENDED,
  type OperationKind,
  type OperationContext,
  stepdownFor,
} from './operation.js';

/** In a smaller circle than this the tool would all but plunge. */
export const MIN_ORBIT = 0.1;

export function orbiting(context: OperationContext, passes: readonly Pass[]): Passes {
  return { ...alongLines(context, passes), isOrdered: true, isWhole: true, farthestLink: 0 };
}

/** The rim of the tool is what must keep to the feed. */
export function shareFor(orbit: number, radius: number): number {
  return clamp(orbit / (orbit + radius), 0.3, 1);
}

const boreSchema = z
  .strictObject({
    diameter,
    largest: stepLength('Wider holes are left out'),
    depth,
    stepdown,
    leave: stockToLeave,
  })
  .meta({
    title: 'Bore',
    description: 'Mills round holes in a helix',
    group: 'holes',
    picks: HOLE_SELECTIONS,
  });

export function canBore(hole: Hole, radius: number): boolean {
  return hole.clear / 2 - radius >= MIN_ORBIT;
}

/** A true hole is cut to its own size, if its facets are within what a path may stray into them. */
function boredDiameterOf({ isTrue, diameter: size, clear }: Hole, deviation: number): number {
  return isTrue && (size - clear) / 2 < deviation ? size : clear;
}

export const bore: OperationKind<typeof boreSchema> = {
  schema: boreSchema,
  kinds: FLAT_ENDED,
  carving: (basis, settings) => holeCarving(basis, settings.depth, 1.5 * basis.tool.diameter),

  *plan(context, settings) {
    const { tool, material, box, tolerance } = context;
    const shape = profileOf(tool);
    const stock = openStock(context.stock);
    const cutter = new Cutter(context.cutterFor(0, CHORD_SHARE * tolerance));
    const deviation = arcDeviationFor(cutter.index);
    const all = chosenHoles(context, settings.diameter).filter(
      (hole) => hole.diameter <= (settings.largest ?? Infinity),
    );
    if (all.length === 0) context.note('it finds no upright round hole.');

    // One size at a time, from the widest, so that a counterbore is open before its hole is begun.
    for (const group of bySize(all)) {
      if (!canBore(group[0], shape.radius + settings.leave)) {
        if (settings.largest === undefined)
          context.note(
            `T${tool.number} is too large for ${holesText(group, context)}. Add a smaller tool, or a drill.`,
          );
        continue;
      }
      const passes = toured(group, { x: box[0][0], y: box[0][1] }).flatMap((hole) => {
        const { x, y } = hole;
        const bottom = Math.max(
          floorOf(box),
          hole.bottom + SKIM + (hole.isThrough ? 0 : settings.leave),
          hole.top - (settings.depth ?? Infinity),
        );
        const widest =
          boredDiameterOf(hole, cutter.index.deviation) / 2 - shape.radius - settings.leave;
        const top =
          bottom +
          APPROACH +
          stock.overlap(cylinder(widest + shape.radius), [x, y, bottom, x, y, bottom]);
        // The first circle leaves no pillar, and each of the others takes as much again.
        const count = Math.ceil(
          widest / Math.max(0.9 * (shape.radius - shape.corner), shape.radius / 4),
        );
        return range(count).flatMap((ring): Pass[] => {
          const orbit = (widest * (ring + 1)) / count;
          const lap = helix([x, y], orbit, [bottom, bottom], 1, deviation);
          if (!meetsStock(stock, shrunk(shape, 1.2 * tolerance), lap)) return [];
          const pitch = Math.min(
            stepdownFor(context, settings.stepdown),
            2 * Math.PI * (orbit + shape.radius / 2) * Math.tan(material.rampAngle * DEGREE),
          );
          const down = helix(
            [x, y],
            orbit,
            [top, bottom],
            Math.ceil((top - bottom) / pitch),
            deviation,
          );
          const off = [x + Math.max(0, orbit - 0.5), y, bottom];
          return [
            {
              points: liftedClear(cutter, joinedPaths([down, lap.subarray(3), off])),
              rank: 0,
              circles: [{ centre: [x, y], radius: orbit }],
              side: 'left',
              share: shareFor(orbit, shape.radius),
            },
          ];
        });
      });
      yield orbiting(context, passes);
    }
  },
};
