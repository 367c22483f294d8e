import { z } from 'zod';
import { InputError } from '../../errors/input-error.js';
import { expression } from '../../expressions/fields.js';
import type { Frame } from '../../geometry/frame.js';
import { LARGEST_ALPHA, USUAL_ALPHA } from '../../geometry/planar/aesthetic.js';
import { LARGEST_COORDINATE } from '../../geometry/units.js';
import { constraintText } from '../../sketch/constraints.js';
import { shadowOf } from '../../sketch/drafting.js';
import { Sheet } from '../../sketch/sheet.js';
import {
  DIMENSIONS,
  Entities,
  type Entity,
  RELATIONS,
  SHAPE_TYPES,
  shapesIn,
} from '../../sketch/sketch.js';
import { solveSketch } from '../../sketch/solve.js';
import { edgeText } from '../../solid/topology/topology.js';
import { type FeatureContext, featureKind, named, references } from './feature.js';

const MAX_ENTITIES = 5000;

const id = z.int().min(1);
const length = z.number().min(-LARGEST_COORDINATE).max(LARGEST_COORDINATE);
const place = z.tuple([length, length]);

const entity = z.discriminatedUnion('type', [
  z.strictObject({ id, type: z.literal('point'), at: place }),
  z.strictObject({
    id,
    type: z.enum(SHAPE_TYPES),
    points: z.array(z.int()).min(1).max(MAX_ENTITIES),
    radius: length.positive().optional(),
    closed: z.boolean().optional(),
    text: z.string().max(500).optional(),
    size: expression.optional(),
    angle: expression.optional(),
    alpha: z.number().min(-LARGEST_ALPHA).max(LARGEST_ALPHA).optional(),
    construction: z.boolean().optional(),
    edge: references.edge.optional(),
    chords: z.array(place).min(2).optional(),
  }),
]);

const constraint = z.strictObject({
  type: z.enum([...RELATIONS, ...DIMENSIONS]),
  of: z.array(z.int()).min(1).max(3),
  value: expression.optional(),
});

const schema = z
  .strictObject({
    ...named,
    type: z.literal('sketch'),
    plane: references.plane,
    entities: z.array(entity).max(MAX_ENTITIES).meta({ control: 'none' }),
    constraints: z
      .array(constraint)
      .max(2 * MAX_ENTITIES)
      .meta({ control: 'none' }),
    lastId: z.int().min(0).optional().meta({ control: 'none' }),
  })
  .meta({
    description: 'Curves on a plane, held by constraints',
    group: 'sketch',
    offers: [{ title: 'Sketch', values: { plane: 'XY', entities: [], constraints: [] } }],
  });

export const sketch = featureKind(schema, async (feature, context) => {
  const frame = context.plane(feature.plane);
  const solved = await solveSketch(
    { ...feature, entities: withShadows(feature.entities, frame, context) },
    context.value,
  );
  const sheet = await Sheet.of(
    { ...feature, entities: solved.entities },
    context.value,
    context.chordTolerance,
  );
  const names = solved.conflicts.map((index) =>
    constraintText(new Entities(solved.entities), feature.constraints[index]),
  );
  const fault =
    names.length > 0
      ? `its constraints cannot all be met: ${names.join('; ')}. Change or remove one.`
      : aestheticFault(solved.entities);
  return { kind: 'sketch', sketched: { frame, sheet, solved }, fault };
});

function aestheticFault(entities: readonly Entity[]): string | undefined {
  const byId = new Entities(entities);
  const shape = shapesIn({ entities: [...entities] }).find(
    (one) => one.type === 'aesthetic' && !byId.aestheticOf(one),
  );
  return (
    shape &&
    `no log-aesthetic curve with an α of ${shape.alpha ?? USUAL_ALPHA} has the tangents of curve ${shape.id}. Make their angles more alike, or give an α below zero, which allows an S-bend.`
  );
}

/** Moves each projected edge to where the model now has it. */
function withShadows(saved: readonly Entity[], frame: Frame, context: FeatureContext): Entity[] {
  const entities = structuredClone(saved) as Entity[];
  const byId = new Entities(entities);
  for (const shape of shapesIn({ entities })) {
    if (!shape.edge) continue;
    const { type, places, ...more } = shadowOf(context.shadow(shape.edge, frame));
    if (type !== shape.type || places.length !== shape.points.length)
      throw new InputError(
        `${edgeText(shape.edge)} is no longer seen as a ${shape.type}. Project it again.`,
      );
    Object.assign(shape, more);
    shape.points.forEach(
      (point, at) => point > 0 && Object.assign(byId.get(point), { at: [...places[at]] }),
    );
  }
  return entities;
}
