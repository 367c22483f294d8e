import { fault, type Message, nameOf, placedAt, textOf } from '../../kernel/errors/message.js';
import { boundsOf } from '../../kernel/geometry/box.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { DIALECTS } from '../controllers/dialects.js';
import type { Post } from '../controllers/post-schema.js';
import type { Unreached } from '../linking/link.js';
import { USUAL_SCALLOP } from '../operations/finishing.js';
import type { CutSettings } from '../planner/cut-settings.js';
import type { Operation } from '../planner/operation-list.js';
import type { CutScene, Plan } from '../planner/plan.js';
import { isCanned } from '../posts/cycles.js';
import { leftoverOf, type InProcessStock } from '../stock/in-process-stock.js';
import { segmentsOf } from '../toolpath/flatten.js';

/** Leftover stock is mentioned once it is this much thicker than was asked for, and this wide. */
const NOTABLE_THICKNESS = 0.1;
const NOTABLE_AREA = 0.5;

/** These work at full depth, wherever there is stock. */
const FULL_DEPTH = ['flats', 'waterline', 'parallel', 'scallop', 'pencil'];

interface Outcome {
  readonly plan: Plan;
  readonly operations: readonly Operation[];
  readonly scene: CutScene;
  readonly post: Post;
  readonly settings: CutSettings;
  readonly inProcess?: InProcessStock;
  readonly isSheet?: boolean;
}

/** What a machinist should know before running a plan that is safe as described. */
export function notesOn({
  plan,
  operations,
  scene,
  post,
  settings,
  inProcess,
  isSheet,
}: Outcome): Message[] {
  const { only } = settings;
  // A job with no operation that clears everything is not meant to leave nothing.
  const clearsAll =
    !only && operations.some(({ strategy }) => strategy === 'rough' || strategy === 'rest');
  const own = plan.notes.filter(
    ({ operation }) =>
      !(
        clearsAll &&
        !operations[operation].selection?.drawn &&
        ['pocket', 'profile'].includes(operations[operation].strategy)
      ),
  );
  return [
    ...(isSheet ? [] : stockNotes(scene)),
    ...(plan.losesTabs
      ? [
          'another operation cuts the tabs away, so they will not hold the part. Keep the other operations inside the outline by selecting their faces, or hold the part another way.',
        ]
      : []),
    ...distinct(
      own.map(({ operation, message }) => placedAt(operations[operation].strategy, message)),
    ),
    ...toolNotes(plan, scene),
    ...tappingNotes(plan, post),
    ...plan.unreached.map((entry) => unreachedNote(entry, scene)),
    ...(only && FULL_DEPTH.includes(only)
      ? [`${only} alone cuts at full depth. Run it on roughed stock, or in a soft material.`]
      : []),
    ...(clearsAll ? leftoverNotes(scene, settings, inProcess) : []),
  ];
}

function tappingNotes({ toolpaths }: Plan, post: Post): string[] {
  const floats = toolpaths.some(({ moves }) =>
    moves.some(
      (move) =>
        move.kind === 'cycle' &&
        move.taps &&
        !(isCanned(move, post) && DIALECTS[post.dialect].name === 'fanuc'),
    ),
  );
  return floats
    ? [
        'the tap is not kept in step with the spindle. It needs a floating holder, and a spindle that reverses.',
      ]
    : [];
}

function stockNotes({ part, stock, tolerance }: CutScene): string[] {
  const [low, high] = boundsOf(part.positions);
  const outside = [0, 1, 2].some(
    (axis) => low[axis] < stock[0][axis] - tolerance || high[axis] > stock[1][axis] + tolerance,
  );
  return outside ? ['the part reaches outside the stock, so some of it will be missing.'] : [];
}

function distinct(messages: readonly Message[]): Iterable<Message> {
  return new Map(messages.map((message) => [textOf(message), message])).values();
}

function toolNotes({ toolpaths }: Plan, { tools, stock }: CutScene): Message[] {
  if (toolpaths.length === 0)
    return [
      fault(
        'nothing-to-cut',
      )`these tools find no stock to remove, so the program is empty. Check ${nameOf('stock')}.`,
    ];
  const lowest = new Map<number, number>();
  for (const toolpath of toolpaths) {
    const [{ tool }, { points }] = [toolpath, segmentsOf(toolpath)];
    lowest.set(tool.number, Math.min(lowest.get(tool.number) ?? Infinity, boundsOf(points)[0][2]));
  }
  const notes = tools.flatMap(({ number, flute, stickout }): Message[] => {
    const z = lowest.get(number);
    if (z === undefined) return [`T${number} is not used.`];
    if (flute !== undefined || stickout !== undefined) return [];
    return [
      fault(
        'length-unchecked',
      )`T${number} goes ${shortNumber(stock[1][2] - z, 1)} mm deep and its length is not checked. Add ${nameOf('fluteLength')} and ${nameOf('stickout')} to it.`,
    ];
  });
  const below = stock[0][2] - Math.min(...lowest.values());
  if (below > 0.01)
    notes.push(`a drill goes ${shortNumber(below, 1)} mm below the stock, to break through.`);
  const through = below > -0.01;
  return through
    ? [
        ...notes,
        'the cut reaches the bottom of the stock. Put a spoilboard under it, and hold whatever comes free.',
      ]
    : notes;
}

function unreachedNote({ tool, limit, length, lowest }: Unreached, { stock }: CutScene): string {
  const depth = shortNumber(stock[1][2] - lowest, 1);
  const why = {
    shank: 'its shank would rub. Use longer flutes',
    holder: 'its holder would hit. Use a longer stickout',
    fixture: 'it would hit a fixture. Move the fixture',
  }[limit];
  return `T${tool} cannot reach ${shortNumber(length, 0)} mm of its passes, as deep as ${depth} mm: ${why}.`;
}

function leftoverNotes(
  { tolerance }: CutScene,
  { leave: stockToLeave = 0, scallop = USUAL_SCALLOP }: CutSettings,
  inProcess?: InProcessStock,
): string[] {
  const threshold = stockToLeave + scallop + tolerance + NOTABLE_THICKNESS;
  const leftover = inProcess && leftoverOf(inProcess, threshold);
  if (!leftover || leftover.area < NOTABLE_AREA) return [];
  const [x, y] = leftover.at.map((value) => shortNumber(value, 1));
  return [
    `the tools cannot reach everything: over ${shortNumber(threshold, 2)} mm of stock is left on ${shortNumber(leftover.area, 1)} mm², ` +
      `at most ${shortNumber(leftover.thickest, 2)} mm, at X${x} Y${y}. A smaller or longer tool may reach it.`,
  ];
}
