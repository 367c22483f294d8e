import { z } from 'zod';
import { expression, inMillimetres, size } from '../../expressions/fields.js';
import { hollowed } from '../../solid/offset/hollow.js';
import { faceNamed } from '../../solid/topology/topology.js';
import { featureKind, ofBody, references } from './feature.js';

const schema = z
  .strictObject({
    ...ofBody,
    type: z.literal('shell'),
    thickness: expression.meta(inMillimetres('Of the walls, inwards')),
    open: references.faces.meta({
      control: 'faces',
      title: 'Open faces',
      description: 'With none, it is a closed hollow',
    }),
  })
  .meta({
    description: 'A body hollowed out',
    group: 'detail',
    offers: [{ title: 'Shell', values: { thickness: 2, open: [] } }],
  });

export const shell = featureKind(schema, ({ name, body, thickness, open }, context) => {
  const solid = context.body(body);
  return hollowed(
    solid,
    size(context, 'thickness', thickness),
    open.map((face) => faceNamed(solid, face)),
    context.chordTolerance,
    (outer) => `${name}/(${outer})`,
  );
});
