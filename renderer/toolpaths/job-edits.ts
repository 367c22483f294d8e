import { NEW_SETUP } from '../../cam/job/new-setup.js';
import type { SavedOperation, SavedSetup } from '../../cam/job/project.js';
import { numberedTool, parseTools, type Tool } from '../../cam/tools/tool.js';
import { InputError } from '../../kernel/input-error.js';
import { freeName } from '../design/history-edits.js';
import { catalogue } from '../forms/catalogue.js';
import { useDocument } from '../project/document.js';
import { useJob } from './job.js';

const NEW_TOOL: Tool = {
  number: 1,
  kind: 'flat',
  diameter: 6,
  flute: 20,
  stickout: 30,
  holder: 25,
};
/** These strategies work with a tool's flat end; the rest finish best with the smallest round one. */
const CLEARING = ['rough', 'flats'];

/** Writes every tool with its number, so that removing one never renumbers the rest. */
function changeTools(saved: SavedSetup, change: (tools: Tool[]) => Tool[]): void {
  saved.tools = change(parseTools(saved.tools)).map(numberedTool);
}

function withNewTool(tools: Tool[]): Tool[] {
  return [...tools, { ...NEW_TOOL, number: 1 + Math.max(0, ...tools.map(({ number }) => number)) }];
}

export async function addTool(): Promise<void> {
  const job = useJob();
  await job.edit('adding a tool', (saved) => changeTools(saved, withNewTool));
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

export async function addOperation(strategy: SavedOperation['strategy']): Promise<void> {
  const job = useJob();
  const index =
    job.subject.kind === 'operation'
      ? Math.min(job.subject.index + 1, job.operations.length)
      : job.operations.length;
  await job.edit(`adding ${catalogue.operations[strategy].title}`, (saved) => {
    if (saved.tools.length === 0) changeTools(saved, withNewTool);
    const tools = parseTools(saved.tools).sort((a, b) => b.diameter - a.diameter);
    const suited = CLEARING.includes(strategy)
      ? tools.find(({ kind }) => kind === 'flat')
      : tools.findLast(({ kind }) => kind === 'ball');
    (saved.operations ??= []).splice(index, 0, { strategy, tool: (suited ?? tools[0]).number });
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

/** Another setup of the same part, with the same tools and machine. */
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
