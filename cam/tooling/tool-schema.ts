import { z } from 'zod';
import { inMillimetres } from '../../kernel/expressions/fields.js';
import { type Tool, TOOL_KINDS } from './tool.js';

const length = (help: string): z.ZodOptional<z.ZodNumber> =>
  z.number().optional().meta(inMillimetres(help));

export const KIND_NAMES: Readonly<Record<Tool['kind'], string>> = {
  flat: 'Flat end mill',
  ball: 'Ball nose',
  bull: 'Bull nose',
  vee: 'V-bit',
  drill: 'Drill',
  tap: 'Tap',
  thread: 'Thread mill',
};

/** A tool's form. How its sizes must agree is for `checkTool` to say. */
export const toolSchema = z.strictObject({
  kind: z.enum(TOOL_KINDS).meta({ labels: KIND_NAMES }),
  diameter: z.number().meta(inMillimetres('Across the flutes')),
  corner: length('Radius of the corner'),
  angle: z.number().optional().meta({ unit: '°', description: 'Included angle of the point' }),
  pitch: length('Of the thread'),
  teeth: z
    .int()
    .min(1)
    .optional()
    .meta({ title: 'Flutes', usual: 2, description: 'How many cutting edges it has' }),
  flute: z
    .number()
    .optional()
    .meta({ ...inMillimetres('From the tip to the top of the flutes'), title: 'Flute length' }),
  shank: length('Diameter above the flutes'),
  stickout: length('From the tip to the holder'),
  holder: length('Diameter of the holder'),
});
