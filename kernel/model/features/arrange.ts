import { z } from 'zod';

import { InputError } from '../../errors/input-error.js';
import { expression, inMillimetres, size } from '../../expressions/fields.js';
import { sizeOf } from '../../geometry/box.js';
import { range } from '../../geometry/scalar.js';
import { subtract } from '../../geometry/vector.js';
import { combine } from '../../solid/boolean/combine.js';
import { translated } from '../../solid/shapes/placement.js';
import { boundsOfSolid } from '../../solid/solid.js';
import { bodyList, featureKind, named, prefixed } from './feature.js';

const MAX_PARTS = 1000;

const schema = z
  .strictObject({
    ...named,
    type: z.literal('arrange'),
    bodies: bodyList(1),
    copies: expression.describe('Of each body'),
    gap: expression.meta(inMillimetres('Between parts. It must be wider than the tool')),
    width: expression.meta(inMillimetres('Of the stock, in X')),
  })
  .meta({
    description: 'Parts laid out in rows on Z0, to be cut from one stock',
    group: 'table',
    offers: [{ title: 'Arrange', values: { copies: 2, gap: 9, width: 300 } }],
  });

/** In the order given, so that a change of size moves no name to another part. The first copy keeps its faces' names. */
export const arrange = featureKind(schema, (feature, context) => {
  const [gap, width, copies] = [
    size(context, 'gap', feature.gap),
    size(context, 'width', feature.width),
    context.value(feature.copies),
  ];
  if (!Number.isInteger(copies) || copies < 1 || copies * feature.bodies.length > MAX_PARTS)
    throw new InputError(`give a whole number of copies, and at most ${MAX_PARTS} parts in all.`);
  let [x, y, rowDepth] = [0, 0, 0];
  const parts = feature.bodies.flatMap((name) => {
    const body = context.body(name);
    const bounds = boundsOfSolid(body);
    const [across, deep] = sizeOf(bounds);
    if (across > width)
      throw new InputError(`"${name}" is wider than the stock. Give a greater width.`);
    return range(copies).map((copy) => {
      if (x + across > width) [x, y, rowDepth] = [0, y + rowDepth + gap, 0];
      const placed = translated(body, subtract([x, y, 0], bounds[0]));
      [x, rowDepth] = [x + across + gap, Math.max(rowDepth, deep)];
      return copy === 0 ? placed : prefixed(placed, `${feature.name}/${copy + 1}`);
    });
  });
  return parts.length === 1 ? parts[0] : combine('union', parts);
});
