import { z } from 'zod';

import { finishingSchema } from '../operations/finishing.js';
import { OPERATIONS, STRATEGIES } from '../operations/operations.js';
import { feedsSchema, materialSchema } from '../tooling/feeds.js';

const { rough, parallel, profile, drill, bore, thread, chamfer, pencil, rest } = OPERATIONS;
const outline = profile.schema.shape;

/** What an operation may be told from outside a project. Each takes those that it knows. */
export const planningSchema = z.strictObject({
  only: z.enum(STRATEGIES, { error: `give one of ${STRATEGIES.join(', ')}` }).optional(),
  /** Rough, flats and finish alone, at steady feeds. */
  plain: z.boolean().optional(),
  stepover: finishingSchema.shape.stepover,
  scallop: finishingSchema.shape.scallop,
  leastSlope: finishingSchema.shape.leastSlope,
  mostSlope: finishingSchema.shape.mostSlope,
  stepdown: rough.schema.shape.stepdown,
  leave: rough.schema.shape.leave.unwrap().optional(),
  allowance: rough.schema.shape.allowance.unwrap().optional(),
  entry: rough.schema.shape.entry.unwrap().optional(),
  angle: parallel.schema.shape.angle.unwrap().optional(),
  depth: outline.depth,
  side: outline.side.unwrap().optional(),
  lead: outline.lead.unwrap().optional(),
  tabs: outline.tabs.unwrap().optional(),
  tabWidth: outline.tabWidth,
  tabHeight: outline.tabHeight,
  dogBones: outline.dogBones.unwrap().optional(),
  diameter: bore.schema.shape.diameter,
  peck: drill.schema.shape.peck,
  dwell: drill.schema.shape.dwell,
  pitch: thread.schema.shape.pitch.unwrap().optional(),
  width: chamfer.schema.shape.width,
  crease: pencil.schema.shape.crease.unwrap().optional(),
  thicker: rest.schema.shape.thicker.unwrap().optional(),
});

export const cutSettingsSchema = planningSchema.extend({
  material: z.union([z.string(), materialSchema]).optional(),
  ...feedsSchema.shape,
  /** Feeds do not follow the load. */
  steadyFeed: z.boolean().optional(),
  coolant: z.boolean().optional(),
  /** The units that the program is written in. */
  postUnits: z.enum(['mm', 'in']).optional(),
});

export type CutSettings = Readonly<z.input<typeof cutSettingsSchema>>;
