import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { bodyName } from '../../expressions/fields.js';
import { signedVolume } from '../../geometry/mesh/measure.js';
import { combine } from '../../solid/boolean/combine.js';
import type { Profile } from '../../solid/shapes/extrude.js';
import type { Solid } from '../../solid/solid.js';
import {
  type FeatureContext,
  type FeatureResult,
  named,
  prefixed,
  references,
  type Tool,
} from './feature.js';

const OPERATORS = { add: 'union', cut: 'subtract', intersect: 'intersect' } as const;

/** The fields of every feature that makes a shape, and may join it to a body. */
export const shaping = {
  ...named,
  operation: z
    .enum(['new', 'add', 'cut', 'intersect'])
    .meta({ title: 'Result', labels: { new: 'New body' } }),
  body: bodyName
    .optional()
    .meta({ control: 'body', shownIf: { operation: ['add', 'cut', 'intersect'] } }),
};

export const fromSketch = {
  sketch: references.sketch,
  regions: z
    .array(z.string())
    .min(1)
    .optional()
    .meta({ control: 'regions', description: 'By default all that is closed in, less its holes' }),
};

export function profileOf(
  { sketch, regions }: { sketch: string; regions?: readonly string[] },
  context: FeatureContext,
): Profile {
  const { frame, sheet } = context.sketch(sketch);
  return sheet.profile(frame, regions);
}

interface Shaping {
  readonly name: string;
  readonly operation: 'new' | Tool['operation'];
  readonly body?: string;
}

export function targetOf({ operation, body }: Shaping, context: FeatureContext): Solid {
  if (body !== undefined && operation !== 'new') return context.body(body);
  throw new InputError(
    'it needs a body to work on. Choose one, and add to it, cut it or intersect it.',
  );
}

/** Names a shape's faces after its feature, and makes of it what the feature asks. */
export function shaped(shape: Solid, feature: Shaping, context: FeatureContext): FeatureResult {
  if (shape.faceOf.length === 0) throw new InputError('it encloses no volume. Check its sizes.');
  const { name, operation } = feature;
  const solid = prefixed(shape, name);
  if (operation === 'new') return { kind: 'body', solid, tools: [{ solid, operation: 'add' }] };
  const tools = [{ solid, operation }];
  return { kind: 'body', solid: worked(targetOf(feature, context), tools), tools };
}

/** Moved copies of one body have the same face names, so each later copy's start with its own. */
export function withOwnNames(bodies: readonly string[], context: FeatureContext): Solid[] {
  const taken = new Set<string>();
  return bodies.map((name) => {
    const solid = context.body(name);
    const own = solid.faces.some((face) => taken.has(face.name)) ? prefixed(solid, name) : solid;
    for (const face of own.faces) taken.add(face.name);
    return own;
  });
}

/** Tools in a row that do the same are used in one pass. */
export function worked(body: Solid, tools: readonly Tool[]): Solid {
  let result = body;
  for (let first = 0, end = 0; first < tools.length; first = end) {
    const { operation } = tools[first];
    while (tools[end]?.operation === operation) end++;
    result = combine(OPERATORS[operation], [
      result,
      ...tools.slice(first, end).map(({ solid }) => solid),
    ]);
  }
  if (result.faceOf.length === 0)
    throw new InputError('it leaves nothing of the body. Check its size and direction.');
  const own = new Set(body.faces);
  const isUntouched =
    result.faceOf.length === body.faceOf.length &&
    result.faces.length === own.size &&
    result.faces.every((face) => own.has(face));
  if (
    isUntouched &&
    tools.length > 0 &&
    tools.every(({ operation }) => operation === 'cut') &&
    Math.abs(signedVolume(result) / signedVolume(body) - 1) < 1e-12
  )
    throw new InputError('it cuts nothing. Reverse it, or check where it lies.');
  return result;
}
