import { z } from 'zod';
import { InputError } from '../../kernel/errors/input-error.js';
import { chordLengths } from '../../kernel/geometry/nurbs/interpolate.js';
import { breaksOf, countOf, divided, domainOf, evenly } from '../../kernel/geometry/nurbs/knots.js';
import {
  normalOf,
  type NurbsSurface,
  parametersAt,
  regularJet,
  surfacePoint,
  transposed,
} from '../../kernel/geometry/nurbs/surface.js';
import { traced } from '../../kernel/geometry/planar/curve.js';
import type { Polygon } from '../../kernel/geometry/planar/region.js';
import { length2 } from '../../kernel/geometry/scalar.js';
import { along, distance, type Point, times } from '../../kernel/geometry/vector.js';
import { toward, type Vec } from '../../kernel/geometry/vector2.js';
import { spread } from '../../kernel/solid/surfacing/grid-lines.js';
import { contactRadius, grown, type Profile } from '../tooling/profile.js';
import { finishingOf, finishingSchema, stepFor } from './finishing.js';
import { limited, slopesInOrder, SURFACE_SELECTIONS } from './limits.js';
import { checkEffort, type Flow, type OperationKind, ROUND_ENDED } from './operation.js';
import { drapeLine } from './scallop.js';

/** Places along a line, and lines across a surface, at which its shape is judged. */
const PROBES = 48;

const schema = finishingSchema
  .omit({ slopes: true })
  .extend({
    direction: z
      .enum(['along', 'across'])
      .default('along')
      .meta({ description: 'Along the longer way of each face, or across it' }),
  })
  .check(slopesInOrder)
  .meta({
    title: 'Flowline',
    description: 'Finishes a surface or a fillet along its own parameter lines',
    group: 'surface',
    picks: SURFACE_SELECTIONS,
  });

/** The tool touches each face along lines of constant `v`, and is dropped onto the whole part from there. */
export const flowline: OperationKind<typeof schema> = {
  schema,
  kinds: ROUND_ENDED,
  async *plan(context, given) {
    const { tool, selection, pool, progress, tolerance } = context;
    if (!selection.flows?.length)
      throw new InputError(
        'it has no face with parameter lines to follow. Add it to a project, and pick a surface or a fillet.',
      );
    const settings = { ...given, slopes: 'all' as const };
    const step = stepFor(tool, settings);
    checkEffort(context, step, 1);
    const finishing = finishingOf(context, settings);
    const lines = selection.flows.flatMap((flow) => {
      const tracer = new Tracer(
        runningThe(settings.direction, flow),
        grown(finishing.tool, settings.leave),
        tolerance,
      );
      return tracer
        .stops(step, settings.stepover === undefined)
        .flatMap((v, rank) => tracer.linesAt(v).map((line) => ({ line, rank })));
    });
    const passes = (await pool.map(drapeLine, finishing, lines, progress)).flat();
    const { cutter, thinnest } = finishing;
    yield limited(
      { passes, cutter, thinnest, spacing: step, tolerance, clearing: false, skims: true },
      context,
      settings,
    );
  },
};

function runningThe(direction: 'along' | 'across', flow: Flow): Flow {
  const lengthOfU = (surface: NurbsSurface): number =>
    chordLengths(
      evenly([0, 1], PROBES).map((share) =>
        surfacePoint(surface, parametersAt(surface, [share, 0.5])),
      ),
    )[PROBES];
  const turned = { surface: transposed(flow.surface), offset: -flow.offset, facing: -flow.facing };
  return lengthOfU(flow.surface) >= lengthOfU(turned.surface) === (direction === 'along')
    ? flow
    : turned;
}

interface Touch {
  readonly point: Point;
  readonly normal: Point;
}

class Tracer {
  constructor(
    private readonly flow: Flow,
    private readonly tool: Profile,
    private readonly tolerance: number,
  ) {}

  /** Values of `v` whose lines are nowhere more than a step apart. */
  stops(step: number, keepsScallop: boolean): number[] {
    const [u, v] = this.flow.surface.bases;
    const [us, fine] = [evenly(domainOf(u), PROBES), evenly(domainOf(v), 4 * PROBES)];
    const rows = fine.map((across) => us.map((on) => this.touchAt([on, across])));
    const widths = rows.slice(1).map((row, at) =>
      Math.max(
        ...row.map((touch, probe) => {
          const pair = [touch, rows[at][probe]];
          const [apart, centres] = [0, keepsScallop ? this.tool.corner : 0].map((by) =>
            distance(
              along(pair[0].point, pair[0].normal, by),
              along(pair[1].point, pair[1].normal, by),
            ),
          );
          // A scallop's height is the product of these two over 8r, so a hollow needs fewer passes and a ridge more.
          return Math.sqrt(apart * Math.max(centres, apart / 4));
        }),
      ),
    );
    return spread(
      fine,
      widths.map((width, at) => width / step / (fine[at + 1] - fine[at])),
      domainOf(v),
    );
  }

  /** Where the tool's axis goes, seen from above. What faces downwards is left out. */
  linesAt(v: number): Polygon[] {
    const [u] = this.flow.surface.bases;
    const lines: number[][] = [[]];
    const breaks = divided(breaksOf(u), Math.ceil(PROBES / countOf(u)));
    const axisAt = (on: number): Vec => this.axisFor(this.touchAt([on, v]));
    breaks.slice(1).forEach((to, at) => {
      if ([breaks[at], to].some((on) => this.touchAt([on, v]).normal[2] < -1e-3))
        return void lines.push([]);
      const line = lines[lines.length - 1];
      line.push(
        ...traced(axisAt, [breaks[at], to], this.tolerance / 4)
          .points.slice(line.length > 0 ? 1 : 0)
          .flat(),
      );
    });
    return lines.filter(({ length }) => length > 0);
  }

  private touchAt(at: Vec): Touch {
    const jet = regularJet(this.flow.surface, at);
    return {
      point: along(jet.point, normalOf(jet), this.flow.offset),
      normal: times(normalOf(jet), this.flow.facing),
    };
  }

  /** On a wall it stands a little off, or the drop would stop on the rim. */
  private axisFor({ point, normal: [x, y, z] }: Touch): Vec {
    const lean = length2(x, y);
    const reach = contactRadius(this.tool, lean / Math.max(z, 1e-9)) + (this.tolerance / 2) * lean;
    return toward([point[0], point[1]], [x, y], lean > 1e-9 ? reach / lean : 0);
  }
}
