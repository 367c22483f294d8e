import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { expression, inMillimetres, size } from '../../expressions/fields.js';
import { rollingBall } from '../../geometry/intersection/rolling-ball.js';
import { type NurbsSurface, surfaceJet } from '../../geometry/nurbs/surface.js';
import { times } from '../../geometry/vector.js';
import {
  type Patch,
  railOf,
  trimAlong,
  trimmedBy,
  wholePatch,
} from '../../solid/surfacing/patch.js';
import { tilingOf } from '../../solid/surfacing/tessellate.js';
import { type FeatureContext, featureKind, named, radius } from './feature.js';
import { figureNames, onePatchOf, patchesOf, patchFigure, side } from './figure.js';

export const trim = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('trim'),
      surface: figureNames.surface,
      cutter: figureNames.surface.meta({ control: 'surface', title: 'By' }),
      keep: side.meta({
        description: 'The side of the cutter on which the surface is kept',
        labels: { front: 'In front of it', back: 'Behind it' },
      }),
      keepCutter: side.optional().meta({
        title: 'Of the cutter',
        usual: 'Nothing',
        description: 'The cutter is trimmed in turn, and joined on',
        labels: { front: 'What is in front', back: 'What is behind' },
      }),
    })
    .meta({
      title: 'Trim surface',
      description: 'Cuts a surface back to where another crosses it',
      group: 'resurface',
      offers: [{ title: 'Trim surface', values: { keep: 'front' } }],
    }),
  ({ surface, cutter, keep, keepCutter }, context) => {
    const [own, others] = [surface, cutter].map((name) => patchesOf(context, name));
    const patches = [
      ...trimmedBy(own, others, SIGNS[keep], context.chordTolerance),
      ...(keepCutter ? trimmedBy(others, own, SIGNS[keepCutter], context.chordTolerance) : []),
    ];
    return patchFigure(patches, context);
  },
);

const SIGNS = { front: 1, back: -1 };

export const surfaceFillet = featureKind(
  z
    .strictObject({
      ...named,
      type: z.literal('surfaceFillet'),
      surfaces: figureNames.surfaces(2, 2),
      radius,
      endRadius: expression
        .optional()
        .meta({ ...inMillimetres('At its far end; on a loop, halfway round'), usual: 'The same' }),
      firstSide: side.meta({
        title: 'On the first',
        description: 'The side of the first surface that the ball rolls on',
      }),
      secondSide: side.meta({ title: 'On the second' }),
      alone: z.boolean().optional().meta({
        title: 'Fillet alone',
        description: 'Without the two surfaces, trimmed back to it',
      }),
    })
    .meta({
      description: 'The path of a ball that rolls along two surfaces',
      group: 'resurface',
      offers: [
        { title: 'Surface fillet', values: { radius: 3, firstSide: 'front', secondSide: 'front' } },
      ],
    }),
  (feature, context) => {
    const [first, second] = feature.surfaces.map((name) => onePatchOf(context, name));
    const fillets = rollingBall([first.surface, second.surface], {
      radii: [
        size(context, 'radius', feature.radius),
        size(context, 'end radius', feature.endRadius ?? feature.radius),
      ],
      sides: [SIGNS[feature.firstSide], SIGNS[feature.secondSide]],
    });
    if (fillets.length === 0)
      throw new InputError(
        'no ball of that size touches both surfaces on those sides. Choose other sides, or give a smaller radius.',
      );
    const own = fillets.map((surface, at) =>
      wholePatch(`${feature.name}/fillet${at > 0 ? ` ${at + 1}` : ''}`, surface),
    );
    const trimmed = feature.alone
      ? []
      : [first, second].map((patch, end) => trimmedTo(patch, fillets, end, context));
    return patchFigure([...trimmed, ...own], context);
  },
);

/** What lies under the fillets goes. A surface that runs on past their ends cannot be parted, and stays whole. */
function trimmedTo(
  patch: Patch,
  fillets: NurbsSurface[],
  end: number,
  { chordTolerance, note }: FeatureContext,
): Patch {
  const cut = fillets.flatMap((fillet) =>
    trimAlong(
      patch.surface,
      railOf(fillet, end),
      (u) => times(surfaceJet(fillet, [u, end]).dv, 2 * end - 1),
      chordTolerance,
    ),
  );
  const result = { ...patch, trims: [...patch.trims, cut] };
  try {
    tilingOf(result, chordTolerance);
    return result;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    note(
      `The ${end === 0 ? 'first' : 'second'} surface is left whole: the fillet does not go right across it.`,
    );
    return patch;
  }
}
