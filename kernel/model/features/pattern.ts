import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import type { Expression } from '../../expressions/expression.js';
import { bodyName, expression, inMillimetres, pointOf, triple } from '../../expressions/fields.js';
import { range } from '../../geometry/scalar.js';
import { along, times, type Point } from '../../geometry/vector.js';
import { reflected, rotated, translated } from '../../solid/shapes/placement.js';
import type { Solid } from '../../solid/solid.js';
import {
  featureKind,
  ofBody,
  prefixed,
  references,
  type FeatureContext,
  type FeatureResult,
  type Tool,
} from './feature.js';
import { worked } from './shaping.js';

const MAX_COPIES = 2000;

const repeating = {
  ...ofBody,
  features: z
    .array(bodyName)
    .optional()
    .meta({ control: 'features', description: 'What to repeat. With none, the whole body' }),
};
const count = expression.describe('With the original');

/** A copy's faces are named by its place in the pattern, so that a change of count moves no name to another. */
type Copy = readonly [label: string, place: (solid: Solid) => Solid];

function repeated(
  { name, body, features = [] }: { name: string; body: string; features?: string[] },
  copies: readonly Copy[],
  context: FeatureContext,
): FeatureResult {
  const solid = context.body(body);
  const originals: Tool[] =
    features.length > 0
      ? features.flatMap((feature) => context.toolsOf(feature) ?? [])
      : [{ solid, operation: 'add' }];
  if (originals.length * copies.length > MAX_COPIES)
    throw new InputError(`it makes over ${MAX_COPIES} copies. Make fewer.`);
  const tools = originals.flatMap((tool) =>
    copies.map(([label, place]) => ({
      ...tool,
      solid: prefixed(place(tool.solid), `${name}/${label}`),
    })),
  );
  return { kind: 'body', solid: worked(solid, tools), tools };
}

function countOf(context: FeatureContext, given: Expression): number {
  const value = context.value(given);
  if (Number.isInteger(value) && value >= 1 && value <= MAX_COPIES) return value;
  throw new InputError(`its count is ${value}. Give a whole number from 1 to ${MAX_COPIES}.`);
}

/** Does `change` as if `point` were the origin. */
function about(point: Point, change: (solid: Solid) => Solid): (solid: Solid) => Solid {
  return (solid) => translated(change(translated(solid, times(point, -1))), point);
}

export const linear = featureKind(
  z
    .strictObject({
      ...repeating,
      type: z.literal('linear'),
      count,
      step: triple.meta(inMillimetres('From each to the next')),
      rows: expression.optional().meta({ usual: 1 }),
      rowStep: triple.optional().meta(inMillimetres('From each row to the next')),
    })
    .meta({
      title: 'Linear pattern',
      description: 'Copies in a row, or in rows',
      group: 'repeat',
      offers: [{ title: 'Linear pattern', values: { count: 3, step: [10, 0, 0] } }],
    }),
  (feature, context) => {
    const [columns, rows] = [countOf(context, feature.count), countOf(context, feature.rows ?? 1)];
    const [step, rowStep] = [
      pointOf(context, feature.step),
      pointOf(context, feature.rowStep ?? [0, 0, 0]),
    ];
    const copies = range(Math.min(columns * rows, MAX_COPIES + 2))
      .slice(1)
      .map((at): Copy => {
        const [column, row] = [at % columns, Math.floor(at / columns)];
        return [
          row === 0 ? `${column + 1}` : `${column + 1}.${row + 1}`,
          (solid) => translated(solid, along(times(step, column), rowStep, row)),
        ];
      });
    return repeated(feature, copies, context);
  },
);

export const circular = featureKind(
  z
    .strictObject({
      ...repeating,
      type: z.literal('circular'),
      count,
      axis: references.axis,
      angle: expression.optional().meta({
        unit: '°',
        usual: 360,
        description: 'From the first to the last, unless it is a whole turn',
      }),
    })
    .meta({
      title: 'Circular pattern',
      description: 'Copies round an axis',
      group: 'repeat',
      offers: [{ title: 'Circular pattern', values: { count: 6, axis: 'Z' } }],
    }),
  (feature, context) => {
    const [total, angle, { point, direction }] = [
      countOf(context, feature.count),
      context.value(feature.angle ?? 360),
      context.axis(feature.axis),
    ];
    const step = angle / (Math.abs(angle) === 360 ? total : total - 1);
    return repeated(
      feature,
      range(total)
        .slice(1)
        .map((at): Copy => [
          `${at + 1}`,
          about(point, (solid) => rotated(solid, direction, at * step)),
        ]),
      context,
    );
  },
);

export const mirror = featureKind(
  z.strictObject({ ...repeating, type: z.literal('mirror'), plane: references.plane }).meta({
    description: 'A mirror image, joined to the original',
    group: 'repeat',
    offers: [{ title: 'Mirror', values: { plane: 'YZ' } }],
  }),
  (feature, context) => {
    const { origin, normal } = context.plane(feature.plane);
    return repeated(feature, [['2', about(origin, (solid) => reflected(solid, normal))]], context);
  },
);
