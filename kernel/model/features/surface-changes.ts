import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import {
  coordinate,
  expression,
  inMillimetres,
  pointOf,
  size,
  triple,
} from '../../expressions/fields.js';
import { faired, FORMS, HOLDS, USUAL_FAIRING } from '../../geometry/fitting/fairing.js';
import { offsetSurface } from '../../geometry/fitting/offset.js';
import { sampled } from '../../geometry/nurbs/approximate.js';
import {
  COINCIDENT,
  controlPointsOf,
  weightsOf,
  withControlsMoved,
} from '../../geometry/nurbs/controls.js';
import { clampedBasis, countOf, domainOf, evenly, peaksOf } from '../../geometry/nurbs/knots.js';
import { type NurbsSurface, surfacePoint } from '../../geometry/nurbs/surface.js';
import { clamp } from '../../geometry/scalar.js';
import { add, distance } from '../../geometry/vector.js';
import type { Patch } from '../../solid/surfacing/patch.js';
import { featureKind, named } from './feature.js';
import { figureNames, onePatchOf, patchFigure, splineTolerance } from './figure.js';

const count = z.int().min(4).max(50).optional().meta({
  usual: 'As it is',
  description: 'The surface is first rebuilt with this many control points',
});
const net = { rows: count, columns: count };

/** A plain bicubic with an even net, over the same parameters. */
function withNet(surface: NurbsSurface, counts: readonly (number | undefined)[]): NurbsSurface {
  if (counts.every((own) => own === undefined)) return surface;
  const bases = surface.bases.map((basis, axis) =>
    clampedBasis(3, evenly(domainOf(basis), (counts[axis] ?? Math.max(4, countOf(basis))) - 3)),
  );
  return sampled((at) => surfacePoint(surface, at), bases);
}

function changed(name: string, patch: Patch, surface: NurbsSurface): Patch {
  return { ...patch, name: `${name}/surface`, surface };
}

export const surfaceOffset = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('surfaceOffset'),
      surface: figureNames.surface,
      distance: expression.meta(inMillimetres('To its front; below zero, to its back')),
    })
    .meta({
      title: 'Offset surface',
      description: 'A surface that keeps its distance from another',
      group: 'resurface',
      offers: [{ title: 'Offset surface', values: { distance: 3 } }],
    }),
  (feature, context) => {
    const patch = onePatchOf(context, feature.surface);
    const surface = offsetSurface(
      patch.surface,
      coordinate(context, feature.distance),
      splineTolerance(context),
    );
    return patchFigure([changed(feature.name, patch, surface)], context);
  },
);

export const reshape = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('reshape'),
      surface: figureNames.surface,
      ...net,
      moves: z
        .array(z.strictObject({ row: z.int().min(1), column: z.int().min(1), by: triple }))
        .max(10_000)
        .meta({ control: 'none' }),
    })
    .meta({
      title: 'Control points',
      description: 'Click a control point, and drag its arrows',
      group: 'resurface',
      offers: [{ title: 'Control points', values: { moves: [] } }],
    }),
  (feature, context) => {
    const patch = onePatchOf(context, feature.surface);
    const before = withNet(patch.surface, [feature.rows, feature.columns]);
    const [rows, columns] = before.bases.map(countOf);
    const points = controlPointsOf(before);
    const moves = feature.moves.map(({ row, column, by }) => {
      if (row > rows || column > columns)
        throw new InputError(
          `it moves the control point in row ${row}, column ${column}, but its net is ${rows} × ${columns}. Give it its old net again.`,
        );
      return { from: points[(row - 1) * columns + column - 1], by: pointOf(context, by) };
    });
    // Control points that coincide move together, so a seam or a pole stays closed.
    const surface = withControlsMoved(before, (point) =>
      moves.reduce(
        (moved, { from, by }) => (distance(from, point) < COINCIDENT ? add(moved, by) : moved),
        point,
      ),
    );
    return patchFigure([changed(feature.name, patch, surface)], context, {
      data: context.figure(feature.surface).data,
      handles: { points: controlPointsOf(surface), columns },
    });
  },
);

const exponent = (title: string, usual: number): z.ZodOptional<z.ZodNumber> =>
  z
    .number()
    .min(-5)
    .max(5)
    .optional()
    .meta({ title, usual, description: '−1 suits a clothoid, and 1 a logarithmic spiral' });

export const fair = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('fair'),
      surface: figureNames.surface,
      within: expression.optional().meta({ ...inMillimetres('How far it may move'), usual: 'Any' }),
      hold: z
        .enum(HOLDS)
        .optional()
        .meta({ usual: USUAL_FAIRING.hold, description: 'What stays as it is along the border' }),
      form: z.enum(FORMS).optional().meta({
        usual: USUAL_FAIRING.form,
        description: 'Which curvatures are evened out, and how they are combined',
      }),
      alpha: exponent('α', USUAL_FAIRING.alpha),
      beta: exponent('β', USUAL_FAIRING.beta),
      weight: z
        .number()
        .min(0)
        .max(1e6)
        .optional()
        .meta({ usual: USUAL_FAIRING.weight, description: 'Of even curvature, beside least area' }),
      ...net,
    })
    .meta({
      description: 'Smooths a surface until its curvature changes evenly',
      group: 'resurface',
      offers: [{ title: 'Fair', values: {} }],
    }),
  (feature, context) => {
    const patch = onePatchOf(context, feature.surface);
    const [rows, columns] = netToFair(patch.surface);
    const before = withNet(patch.surface, [feature.rows ?? rows, feature.columns ?? columns]);
    const given = Object.entries(feature).filter(([, value]) => value !== undefined);
    const within = feature.within === undefined ? Infinity : size(context, 'limit', feature.within);
    const { surface, energies, moved } = faired(before, {
      ...USUAL_FAIRING,
      ...Object.fromEntries(given),
      within,
    });
    // With no data of its own, its deviation is from the surface that it was.
    const [us, vs] = before.bases.map(peaksOf);
    const data =
      context.figure(feature.surface).data ??
      Float64Array.from(us.flatMap((u) => vs.flatMap((v) => surfacePoint(before, [u, v]))));
    return {
      ...patchFigure([changed(feature.name, patch, surface)], context, { data }),
      readings: [
        ['Energy before', energies[0]],
        ['Energy after', energies[1]],
        ['Furthest move', moved, 'mm'],
      ],
    };
  },
);

/** A surface with weights, of a low degree or with too few control points to move must be rebuilt first. */
function netToFair(surface: NurbsSurface): number[] {
  const counts = surface.bases.map(countOf);
  const isPlain =
    weightsOf(surface).every((weight) => Math.abs(weight - 1) < 1e-9) &&
    surface.bases.every(({ degree }) => degree === 3);
  return isPlain && Math.min(...counts) >= 8 ? [] : counts.map((own) => clamp(2 * own, 16, 40));
}
