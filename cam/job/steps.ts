import { z } from 'zod';
import { InputError } from '../../kernel/input-error.js';
import { finishingSchema } from '../operations/finishing.js';
import { hasFlatEnd } from '../operations/flats.js';
import { OPERATIONS, STRATEGIES, type Strategy } from '../operations/operations.js';
import { feedsSchema, type Feeds } from '../tools/feeds.js';
import { fluteLength, type Tool } from '../tools/tool.js';

const { rough, parallel } = OPERATIONS;

export const cutSettingsSchema = z.strictObject({
  only: z.enum(STRATEGIES, { error: `give one of ${STRATEGIES.join(', ')}` }).optional(),
  material: z.string().optional(),
  stepover: finishingSchema.shape.stepover,
  scallop: finishingSchema.shape.scallop,
  stepdown: rough.schema.shape.stepdown,
  leave: rough.schema.shape.leave.unwrap().optional(),
  allowance: rough.schema.shape.allowance.unwrap().optional(),
  entry: rough.schema.shape.entry.unwrap().optional(),
  angle: parallel.schema.shape.angle.unwrap().optional(),
  ...feedsSchema.shape,
  coolant: z.boolean().optional(),
  /** The units that the program is written in. */
  postUnits: z.enum(['mm', 'in']).optional(),
});

export type CutSettings = Readonly<z.input<typeof cutSettingsSchema>>;

/** One operation with one tool. Its settings are checked by the operation's own schema. */
export interface Step {
  readonly strategy: Strategy;
  readonly tool: Tool;
  readonly settings: Record<string, unknown>;
  readonly feeds?: Partial<Feeds>;
}

const FINISHERS = ['ball', 'bull', 'flat', 'vee'];

/**
 * Each tool in turn, from the largest, roughs what is left and finishes the flats that it can. The
 * smallest of the roundest kind then finishes the slopes.
 */
export function stepsFor(tools: readonly Tool[], settings: CutSettings): Step[] {
  const { only, stepover, scallop, stepdown, leave, allowance, entry, angle } = settings;
  const mills = tools.filter(({ kind }) => kind !== 'drill');
  if (mills.length === 0)
    throw new InputError('there is no tool to mill with. Give one, as in --tool flat:6.');
  const bySize = mills.toSorted(
    (a, b) => b.diameter - a.diameter || Number(hasFlatEnd(b)) - Number(hasFlatEnd(a)),
  );
  const roundest = FINISHERS.find((kind) => mills.some((tool) => tool.kind === kind));
  const finisher = bySize.findLast((tool) => tool.kind === roundest) ?? bySize[0];
  const roughers = roundest === 'vee' ? bySize : bySize.filter(({ kind }) => kind !== 'vee');
  const finish = { stepover, scallop, leave };

  if (only === 'rough') {
    // With no finishing to follow, the stock to leave is all that is left.
    const alone = {
      stepover,
      stepdown,
      leave,
      entry,
      allowance: allowance ?? (leave === undefined ? undefined : 0),
    };
    return roughers.map((tool) => ({ strategy: only, tool, settings: alone }));
  }
  if (only === 'flats')
    return [
      { strategy: only, tool: bySize.find(hasFlatEnd) ?? finisher, settings: { stepover, leave } },
    ];
  if (only === 'parallel')
    return [{ strategy: only, tool: finisher, settings: { ...finish, angle } }];
  if (only === 'waterline')
    return [{ strategy: only, tool: finisher, settings: { ...finish, stepdown } }];

  const clearing = roughers.flatMap((tool, index): Step[] => {
    // A stepdown meant for the largest tool shrinks with the diameter.
    const scaled =
      stepdown &&
      (index === 0
        ? stepdown
        : Math.min(fluteLength(tool), (stepdown * tool.diameter) / roughers[0].diameter));
    const roughing: Step = {
      strategy: 'rough',
      tool,
      settings: { stepdown: scaled, leave, allowance, entry },
    };
    return hasFlatEnd(tool)
      ? [roughing, { strategy: 'flats', tool, settings: { leave } }]
      : [roughing];
  });
  return [
    ...clearing,
    { strategy: 'waterline', tool: finisher, settings: { ...finish, slopes: 'suited' } },
    { strategy: 'parallel', tool: finisher, settings: { ...finish, angle, slopes: 'suited' } },
  ];
}
