import { z } from 'zod';
import { assemblySchema } from '../../kernel/assembly/assembly-schema.js';
import { InputError, quote } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { bodyName, expression, inMillimetres, triple } from '../../kernel/expressions/fields.js';
import { parseJson } from '../../kernel/formats/text/json.js';
import { bodyList, references } from '../../kernel/model/features/feature.js';
import { modelSchema } from '../../kernel/model/model.js';
import { CONTROLLER_NAMES, DIALECT_NAMES } from '../controllers/dialects.js';
import { postSchema } from '../controllers/post-schema.js';
import { STRATEGIES } from '../operations/operations.js';
import { DEFAULT_POST } from '../posts/posts.js';
import { SIDES } from '../setup/placement.js';
import { ORIGINS } from '../setup/setup.js';
import { DEFAULT_TOLERANCE } from '../setup/tolerance.js';
import { DEFAULT_MATERIAL, feedsSchema, MATERIAL_NAMES, materialSchema } from '../tooling/feeds.js';
import { machineSchema } from '../tooling/machine.js';

/** Each format only adds optional fields and kinds of feature, so a file in an older one is read as it is. */
export const FORMAT_VERSION = 3;

/** What an operation can be pointed at. Its own schema says which of these it takes. */
export const selectionSchema = z.strictObject({
  sketch: references.sketch.optional().meta({
    control: 'sketch',
    description: 'A sketch or a drawing to follow. It may cut below the model there',
  }),
  faces: references.faces
    .optional()
    .meta({ control: 'faces', description: 'With none, all that suit it' }),
  edges: z.array(references.edge).optional().meta({ control: 'edges' }),
  boundary: references.sketch.optional().meta({
    control: 'sketch',
    description: "A sketch whose outlines the tool's axis keeps within",
  }),
  avoid: references.faces
    .optional()
    .meta({ control: 'faces', description: 'Faces that the tool keeps off' }),
});

const operationSchema = z.strictObject({
  strategy: z.enum(STRATEGIES),
  tool: z.int().positive(),
  settings: z
    .record(z.string(), z.union([expression, z.boolean()]))
    .optional()
    .describe("Checked by the strategy's own schema"),
  ...selectionSchema.shape,
  feeds: feedsSchema.optional(),
  suppressed: z.boolean().optional(),
});

export const setupSchema = z.strictObject({
  name: z.string().min(1),
  bodies: bodyList(1).optional().meta({
    title: 'Cut',
    usual: 'All but the fixtures',
    description: 'What to cut; by default every result that is not a fixture',
  }),
  fixtures: bodyList(0).optional().describe('Clamps and vices, which no tool may touch'),
  up: z
    .enum(SIDES)
    .optional()
    .meta({
      title: 'Side up',
      description: 'The side of the model that faces the spindle',
      usual: '+z',
      labels: {
        '+z': 'Top (+Z)',
        '-z': 'Bottom (−Z)',
        '+x': 'Right (+X)',
        '-x': 'Left (−X)',
        '+y': 'Back (+Y)',
        '-y': 'Front (−Y)',
      },
    }),
  tools: z.array(z.string()),
  blank: z
    .enum(['box', 'cylinder', 'body', 'previous'])
    .optional()
    .meta({
      title: 'Stock shape',
      usual: 'box',
      labels: {
        cylinder: 'Round bar',
        body: 'A body',
        previous: 'In-process stock from the last setup',
      },
    }),
  blankBody: bodyName
    .optional()
    .meta({ control: 'body', title: 'Body', shownIf: { blank: ['body'] } }),
  stock: z
    .tuple([triple, triple])
    .optional()
    .meta({
      ...inMillimetres('Its minimum and maximum corners'),
      title: 'Corners',
      axes: ['X', 'Y', 'Z'],
    }),
  margin: triple.optional().meta({
    ...inMillimetres('Stock beyond the part, where no corners are given'),
    axes: ['Sides', 'Top', 'Under'],
  }),
  origin: z
    .enum(ORIGINS)
    .optional()
    .meta({
      title: 'Work zero',
      description: 'Where on the stock the machine is zeroed',
      usual: 'top-corner',
      labels: { 'top-center': 'Top centre', model: 'Model origin' },
    }),
  tolerance: expression
    .optional()
    .meta({ ...inMillimetres('How far a move may go into the part'), usual: DEFAULT_TOLERANCE }),
  post: z.enum(DIALECT_NAMES).optional().meta({
    title: 'Controller',
    usual: DEFAULT_POST,
    labels: CONTROLLER_NAMES,
  }),
  ownPost: postSchema.optional().describe('In place of `post`'),
  postUnits: z
    .enum(['mm', 'in'])
    .optional()
    .meta({ title: 'G-code units', usual: 'mm', labels: { mm: 'Millimetres', in: 'Inches' } }),
  coolant: z.boolean().optional().describe('Run flood coolant (M8)'),
  material: z
    .string()
    .optional()
    .meta({
      description: 'Sets the speeds, feeds and depths of cut',
      usual: DEFAULT_MATERIAL,
      choices: MATERIAL_NAMES,
      labels: { mdf: 'MDF' },
    }),
  ownMaterial: materialSchema.optional().describe('In place of `material`'),
  steadyFeed: z.boolean().optional().describe('Feeds do not follow the load'),
  machine: machineSchema.optional(),
  operations: z
    .array(operationSchema)
    .min(1)
    .optional()
    .describe('In order; by default the whole job is planned'),
});

export const projectSchema = z.strictObject({
  formatVersion: z.literal([1, 2, FORMAT_VERSION], {
    error: `give a number from 1 to ${FORMAT_VERSION}`,
  }),
  ...modelSchema.shape,
  setups: z.array(setupSchema).default([]),
  assembly: assemblySchema.optional(),
  mouldProgram: z
    .strictObject({
      text: z.string(),
      features: z.array(z.string()).describe('The names of those that it made'),
      setups: z.array(z.string()),
      isFaulty: z.boolean().optional().describe('They are from an earlier text'),
    })
    .optional(),
});

export type Project = z.output<typeof projectSchema>;
export type SavedSetup = z.output<typeof setupSchema>;

export type SavedOperation = z.output<typeof operationSchema>;

export function parseProject(text: string): Project {
  const saved = parseJson(text);
  const version = (saved as Partial<Project> | null)?.formatVersion;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    throw new InputError(
      `it is in format ${version}, from a newer Kezuri; this one reads format ${FORMAT_VERSION}. Update Kezuri.`,
    );
  }
  return parseSettings(projectSchema, saved);
}

export function projectText(project: Project): string {
  return `${JSON.stringify(project, undefined, 2)}\n`;
}

/** Each assignment is `name=expression`, for a parameter that the project has. */
export function withParameters(project: Project, assignments: readonly string[]): Project {
  const parameters = { ...project.parameters };
  for (const assignment of assignments) {
    const [, name = '', value = ''] = /^\s*([^=]*?)\s*=(.+)$/.exec(assignment) ?? [];
    if (!Object.hasOwn(parameters, name)) {
      const known = Object.keys(parameters).join(', ') || 'none';
      throw new InputError(
        `${quote(assignment)} sets no parameter. Write name=value; the names are: ${known}.`,
      );
    }
    parameters[name] = value.trim();
  }
  return { ...project, parameters };
}
