import { NEW_SETUP } from '../../../cam/project/new-setup.js';
import type { SavedOperation, SavedSetup } from '../../../cam/project/project.js';
import { isMill, numberedTool, parseTools, type Tool } from '../../../cam/tooling/tool.js';
import { InputError } from '../../../kernel/errors/input-error.js';
import { freeName } from '../../../kernel/expressions/names.js';
import type { Feature } from '../../../kernel/model/model.js';
import { api } from '../../connection/api.js';
import { catalogue } from '../../connection/catalogue.js';
import { useNotices } from '../../controls/notices.js';
import { counted } from '../../forms/measures.js';
import { useJob } from '../../job/job.js';
import { changedTool } from '../../job/tools.js';
import { freeFeatureName, insertFeature } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import { useDocument } from '../../project/document.js';

const NEW_TOOL: Tool = {
  number: 1,
  kind: 'flat',
  diameter: 6,
  flute: 20,
  stickout: 30,
  holder: 25,
};

/** A part that is cut free must be held. */
const FIRST_SETTINGS: Readonly<Record<string, SavedOperation['settings']>> = {
  profile: { tabs: 4 },
};

/** Writes every tool with its number, so that removing one never renumbers the rest. */
function changeTools(saved: SavedSetup, change: (tools: Tool[]) => Tool[]): void {
  saved.tools = change(parseTools(saved.tools)).map(numberedTool);
}

function withNewTool(tools: Tool[], added = NEW_TOOL): Tool[] {
  return [...tools, { ...added, number: 1 + Math.max(0, ...tools.map(({ number }) => number)) }];
}

export async function addTool(tool = NEW_TOOL): Promise<void> {
  const job = useJob();
  await job.edit('adding a tool', (saved) =>
    changeTools(saved, (tools) => withNewTool(tools, tool)),
  );
  job.subject = { kind: 'tool', index: job.tools.length - 1 };
}

export function changeTool(index: number, update: (old: Tool) => Tool): Promise<void> {
  return useJob().edit('editing a tool', (saved) =>
    changeTools(saved, (tools) => tools.with(index, update(tools[index]))),
  );
}

export function removeTool(index: number): Promise<void> {
  const job = useJob();
  const { tools } = job;
  return job.edit('deleting a tool', (saved) => {
    const number = tools[index].tool?.number;
    if (saved.operations?.some(({ tool }) => tool === number))
      throw new InputError(
        `an operation uses T${number}. Give it another tool, or delete it, first.`,
      );
    saved.tools = tools
      .toSpliced(index, 1)
      .map(({ tool, text }) => (tool ? numberedTool(tool) : text));
  });
}

/** The one in the library that is nearest to a middling size. */
function usualTool(kind: string, owned: readonly Tool[]): Tool {
  const [tool] = owned
    .filter((one) => one.kind === kind)
    .sort(
      (a, b) =>
        Math.abs(a.diameter - 5) - Math.abs(b.diameter - 5) || (b.angle ?? 0) - (a.angle ?? 0),
    );
  return tool ?? changedTool(NEW_TOOL, 'kind', () => kind);
}

export async function addOperation(strategy: SavedOperation['strategy']): Promise<void> {
  const job = useJob();
  const index =
    job.subject.kind === 'operation'
      ? Math.min(job.subject.index + 1, job.operations.length)
      : job.operations.length;
  const { title, kinds = [], group, picks: selects = [] } = catalogue.operations[strategy];
  const owned = (await api.library()).tools.flatMap(({ tool }) => parseTools([tool]));
  const { sketches } = useModel().view;
  const sketch =
    group === 'lettering' && selects.includes('sketch')
      ? (sketches.findLast(({ isUsed }) => !isUsed) ?? sketches.at(-1))?.name
      : undefined;
  await job.edit(`adding ${title}`, (saved) => {
    // Lettering and holes need their own kind of tool. The rest make do with any end mill that there is.
    const isParticular = group === 'lettering' || group === 'holes';
    const wanted = kinds.filter((kind, at) => at === 0 || (!isParticular && kind !== 'vee'));
    const suited = (): Tool[] =>
      wanted.flatMap((kind) =>
        parseTools(saved.tools)
          .filter((tool) => tool.kind === kind)
          .sort((a, b) => (kind === 'ball' ? -1 : 1) * (b.diameter - a.diameter)),
      );
    if (suited().length === 0)
      changeTools(saved, (tools) =>
        withNewTool(tools, wanted.includes('flat') ? NEW_TOOL : usualTool(wanted[0], owned)),
      );
    (saved.operations ??= []).splice(index, 0, {
      strategy,
      tool: suited()[0].number,
      sketch,
      settings: FIRST_SETTINGS[strategy],
    });
  });
  job.subject = { kind: 'operation', index };
}

export function changeOperation(
  label: string,
  index: number,
  change: (operation: SavedOperation) => void,
): Promise<void> {
  return useJob().edit(
    label,
    ({ operations = [] }) => operations[index] && change(operations[index]),
  );
}

export function toggleSuppressed(index: number): Promise<void> {
  return changeOperation(
    'suppressing an operation',
    index,
    (operation) => (operation.suppressed = !operation.suppressed || undefined),
  );
}

export function removeOperation(index: number): Promise<void> {
  return useJob().edit('deleting an operation', ({ operations }) => operations?.splice(index, 1));
}

export async function reorderOperation(from: number, to: number): Promise<void> {
  const job = useJob();
  await job.edit('reordering', ({ operations }) =>
    operations?.splice(to, 0, ...operations.splice(from, 1)),
  );
  job.subject = { kind: 'operation', index: to };
}

/** Adds another setup of the same part, with the same tools and machine. */
export async function addSetup(): Promise<void> {
  const [document, job] = [useDocument(), useJob()];
  const { setup } = job;
  await document.edit('adding a setup', ({ project: { setups } }) => {
    if (setups.length === 0) setups.push(NEW_SETUP);
    const name = freeName(NEW_SETUP.name, [NEW_SETUP.name, ...setups.map((other) => other.name)]);
    setups.push({ ...setup, name, operations: undefined });
  });
  job.wantedIndex = document.project.setups.length - 1;
  job.subject = { kind: 'setup' };
}

export function removeSetup(): Promise<void> {
  const { index } = useJob();
  return useDocument().edit('deleting a setup', ({ project }) => project.setups.splice(index, 1));
}

/** Whether this setup, or the next, turns over the stock that the one before it leaves. */
export function hasOtherSide(setups: readonly SavedSetup[], index: number): boolean {
  return setups
    .slice(index, index + 2)
    .some(({ up, blank }) => up === '-z' && blank === 'previous');
}

/** The notice stays until the next edit, after which Undo would take back something else. */
function tellOfBothSides(removed: number): void {
  const document = useDocument();
  const step = document.past.at(-1);
  const changes =
    removed > 0
      ? `, and this setup's ${counted(removed, 'operation')} ${removed === 1 ? 'was' : 'were'} removed. Undo brings back the stock and the operations.`
      : '. Undo brings back the old stock.';
  useNotices().add(
    'warning',
    `Added a holding frame and a setup for the other side. The stock is now the size of the frame, with work zero at its top centre${changes}`,
    () => document.past.at(-1) === step,
  );
}

/** Puts the part in a holding frame, and gives it a second setup that starts from what the first leaves. */
export async function cutBothSides(): Promise<void> {
  await useModel().settled();
  const job = useJob();
  const { layout, index, operations } = job;
  if (layout?.bodies.length !== 1 || layout.up !== '+z')
    throw new InputError(
      'both sides are cut from a setup of one body, with its top up. Arrange or join the bodies first.',
    );
  const widest = Math.max(
    NEW_TOOL.diameter,
    ...job.tools.flatMap(({ tool }) => (tool && isMill(tool) ? tool.diameter : [])),
  );
  await useDocument().edit('cutting both sides', (draft) => {
    const { setups } = draft.project;
    if (hasOtherSide(setups, index))
      throw new InputError('this setup already has its other side. Choose it under Setup.');
    const [{ values }] = catalogue.features.frame.offers;
    const frame = {
      ...values,
      type: 'frame',
      name: freeFeatureName(draft.project, 'holding frame'),
      body: layout.bodies[0],
      gap: 1.5 * widest,
    };
    insertFeature(draft, frame as Feature, draft.project.features.length);
    const side = {
      ...(setups[index] ?? NEW_SETUP),
      origin: 'top-center',
      stock: undefined,
      margin: undefined,
      operations: undefined,
    } as const;
    const name = freeName(
      'Other side',
      setups.map((setup) => setup.name),
    );
    setups.splice(
      index,
      1,
      { ...side, blank: undefined },
      { ...side, name, up: '-z', blank: 'previous' },
    );
  });
  tellOfBothSides(operations.length);
}
