import { z } from 'zod';
import { bodyName, expression, inMillimetres, triple } from '../expressions/fields.js';
import { SUBSTANCE_NAMES, substanceSchema, USUAL_SUBSTANCE } from './materials.js';

export const SHAPES = ['box', 'cylinder', 'cone', 'sphere', 'prism'] as const;
export const ABSOLUTE_ZERO = -273.15;
export const USUAL_HEAT = {
  ambient: 20,
  convection: 0,
  radiation: true,
  contact: 1000,
  seconds: 3600,
};

const memberName = bodyName.regex(/^[^/]+$/, { error: 'give a name with no slash' });
const temperature = z.number().min(ABSOLUTE_ZERO).max(5000);
const hidden = { control: 'none' };

/** A face of a member. Where that is a group, `within` is the path to the part that has the face. */
const anchorSchema = z.strictObject({ within: z.string().optional(), face: z.string() });

export const mateSchema = z.strictObject({
  kind: z.enum(['face', 'axis']).meta(hidden),
  own: anchorSchema,
  to: memberName.meta(hidden),
  other: anchorSchema,
  gap: expression.optional().meta({ unit: 'mm', usual: 0, shownIf: { kind: ['face'] } }),
  flip: z.boolean().optional(),
});

export const loadSchema = z.strictObject({
  face: z.string().optional().meta({ control: 'choice', title: 'On', usual: 'The whole of it' }),
  power: expression.optional().meta({ unit: 'W', title: 'Heat' }),
  temperature: temperature.optional().meta({ unit: '°C', title: 'Held at' }),
});

export const memberSchema = z.strictObject({
  name: memberName,
  component: bodyName.meta(hidden),
  at: triple.optional().meta({ ...inMillimetres('Where its origin goes'), title: 'Position' }),
  turn: triple.optional().meta({ unit: '°', description: 'About X, then Y, then Z' }),
  mates: z.array(mateSchema).max(3).optional(),
  loads: z.array(loadSchema).max(100).optional(),
});

const members = z.array(memberSchema).max(20_000);
const only = (...kind: string[]): object => ({ shownIf: { kind } });
const LEAVES = ['body', 'part', ...SHAPES];
const properties = substanceSchema.partial().shape;

export const componentSchema = z
  .strictObject({
    name: bodyName.meta({ title: 'Component' }),
    kind: z.enum(['group', 'body', 'part', ...SHAPES]).meta(hidden),
    members: members.optional(),
    body: bodyName.optional().meta({ control: 'body', ...only('body') }),
    part: z.int().min(0).optional().meta(hidden),
    size: triple.optional().meta({ unit: 'mm', ...only('box') }),
    radius: expression
      .optional()
      .meta({ unit: 'mm', ...only('cylinder', 'cone', 'sphere', 'prism') }),
    topRadius: expression.optional().meta({ unit: 'mm', usual: 0, ...only('cone') }),
    height: expression.optional().meta({ unit: 'mm', ...only('cylinder', 'cone', 'prism') }),
    sides: z
      .int()
      .min(3)
      .max(64)
      .optional()
      .meta({ usual: 6, ...only('prism') }),
    wall: z
      .enum(['solid', 'thin', 'thick'])
      .optional()
      .meta({
        usual: 'solid',
        labels: { thin: 'Thin-walled', thick: 'Thick-walled' },
        ...only(...SHAPES),
      }),
    thickness: expression
      .optional()
      .meta({ unit: 'mm', usual: 1, shownIf: { wall: ['thin', 'thick'] } }),
    open: z
      .boolean()
      .optional()
      .meta({
        title: 'Open ends',
        shownIf: { wall: ['thin', 'thick'], kind: ['box', 'cylinder', 'cone', 'prism'] },
      }),
    material: z
      .enum(SUBSTANCE_NAMES)
      .optional()
      .meta({
        usual: USUAL_SUBSTANCE,
        labels: { cfrp: 'CFRP', fr4: 'FR-4', abs: 'ABS' },
        ...only(...LEAVES),
      }),
    mass: expression
      .optional()
      .meta({ unit: 'kg', title: 'Stated mass', description: 'In place of its density' }),
    ...properties,
  })
  .meta({ group: 'assembly' });

export const heatSchema = z
  .strictObject({
    ambient: temperature
      .optional()
      .meta({ unit: '°C', title: 'Surroundings', usual: USUAL_HEAT.ambient }),
    convection: z.number().min(0).max(1e6).optional().meta({
      unit: 'W/m²·K',
      usual: USUAL_HEAT.convection,
      description: 'None in a vacuum, and about 10 in still air',
    }),
    radiation: z.boolean().optional().meta({ usual: USUAL_HEAT.radiation }),
    contact: z.number().min(0).max(1e12).optional().meta({
      unit: 'W/m²·K',
      usual: USUAL_HEAT.contact,
      description: 'The conductance wherever two parts touch',
    }),
    size: z.number().positive().optional().meta({ unit: 'mm', title: 'Node size' }),
    start: temperature.optional().meta({ unit: '°C', title: 'Starts at', usual: 20 }),
    seconds: z
      .number()
      .positive()
      .max(1e9)
      .optional()
      .meta({ unit: 's', title: 'Runs for', usual: USUAL_HEAT.seconds }),
  })
  .meta({ group: 'assembly' });

export const assemblySchema = z.strictObject({
  components: z.array(componentSchema).max(20_000),
  members,
  heat: heatSchema.optional(),
  elementSize: z.number().positive().optional(),
});

export type Assembly = z.output<typeof assemblySchema>;
export type Component = z.output<typeof componentSchema>;
export type Member = z.output<typeof memberSchema>;
export type Mate = z.output<typeof mateSchema>;
export type HeatSettings = z.output<typeof heatSchema>;
