import { z } from 'zod';
import { InputError, quote, withPlace } from '../../kernel/input-error.js';
import type { Expression } from '../../kernel/model/expression.js';
import { bodyName, expression, inMillimetres, triple } from '../../kernel/model/feature.js';
import { modelSchema } from '../../kernel/model/model.js';
import { DIALECT_NAMES } from '../gcode/dialects.js';
import { OPERATIONS, STRATEGIES } from '../operations/operations.js';
import { machineSchema } from '../tools/machine.js';
import type { Tool } from '../tools/tool.js';
import { parseJson, parseSettings } from './settings.js';
import { ORIGINS } from './setup.js';
import type { Step } from './steps.js';

export const FORMAT_VERSION = 1;

const operationSchema = z.strictObject({
  strategy: z.enum(STRATEGIES),
  tool: z.int().positive(),
  settings: z
    .record(z.string(), expression)
    .optional()
    .describe("Checked by the strategy's own schema"),
});

const setupSchema = z.strictObject({
  name: z.string().min(1),
  bodies: z
    .array(bodyName)
    .min(1)
    .optional()
    .describe('What to cut; by default every result that is not a fixture'),
  fixtures: z.array(bodyName).optional(),
  tools: z.array(z.string()),
  stock: z.tuple([triple, triple]).optional().meta(inMillimetres('Its least and greatest corners')),
  origin: z.enum(ORIGINS).optional(),
  tolerance: expression.optional().meta(inMillimetres('How far a move may go into the part')),
  post: z.enum(DIALECT_NAMES).optional(),
  material: z.string().optional(),
  machine: machineSchema.optional(),
  operations: z
    .array(operationSchema)
    .min(1)
    .optional()
    .describe('In order; by default the whole job is planned'),
});

const projectSchema = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION, { error: `give ${FORMAT_VERSION}` }),
  ...modelSchema.shape,
  setups: z.array(setupSchema).default([]),
});

export type Project = z.output<typeof projectSchema>;
export type SavedSetup = z.output<typeof setupSchema>;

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

export function stepsOf(
  { operations }: SavedSetup,
  tools: readonly Tool[],
  valueOf: (given: Expression) => number,
): Step[] | undefined {
  return operations?.map(({ strategy, tool: number, settings = {} }, index) =>
    withPlace(`operation ${index + 1}`, () => {
      const tool = tools.find((known) => known.number === number);
      if (!tool) throw new InputError(`there is no tool T${number}. Add it to the setup's tools.`);
      const { schema } = OPERATIONS[strategy];
      // A setting that takes a word, such as the entry, is not an expression.
      const fields: Record<string, z.ZodType> = schema.shape;
      const isWord = (key: string): boolean =>
        !Object.hasOwn(fields, key) || !fields[key].safeParse(1).success;
      const values = Object.entries(settings).map(([key, given]) => [
        key,
        isWord(key) ? given : withPlace(key, () => valueOf(given)),
      ]);
      return { strategy, tool, settings: parseSettings(schema, Object.fromEntries(values)) };
    }),
  );
}
