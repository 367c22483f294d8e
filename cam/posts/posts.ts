import { distance } from '../../kernel/geometry/vector.js';
import type { Pool } from '../../kernel/threads/pool.js';
import type { Post, Words } from '../controllers/post-schema.js';
import type { Machine } from '../tooling/machine.js';
import { describeTool } from '../tooling/tool.js';
import type { Toolpath } from '../toolpath/toolpath.js';
import { batchesOf } from './batches.js';
import { cycleLines } from './cycles.js';
import { writeMoves } from './moves.js';
import { decimalText, feedText, lengthText, type NumberFormat } from './numbers.js';
import { commentFor, filledIn } from './post.js';

export const DEFAULT_POST = 'linuxcnc';

export interface Posting {
  readonly post: Post;
  readonly format: NumberFormat;
  /** The comments that open a file, given the first tool of each file before it. */
  readonly header: (after: readonly number[]) => string[];
  readonly tolerance: number;
  readonly machine: Machine;
  readonly coolant: boolean;
  readonly pool: Pool;
}

export interface PostedFile {
  /** The first tool that it uses. */
  readonly tool: number;
  readonly text: string;
}

export async function postToolpaths(
  toolpaths: readonly Toolpath[],
  posting: Posting,
): Promise<PostedFile[]> {
  const { post, header } = posting;
  if (toolpaths.some(({ frame }) => distance(frame.zero, toolpaths[0].frame.zero) > 0))
    throw new Error('One program cannot hold toolpaths with different work zeros.');
  const runs = runsOfOneTool(toolpaths);
  const files: PostedFile[] = [];
  for (const group of post.changesTools || runs.length === 0 ? [runs] : runs.map((run) => [run])) {
    const comments = header(files.map(({ tool }) => tool)).map((text) => commentFor(post, text));
    const words = { ...wordsOf(posting), comments };
    const pieces = [filledIn(post.start, words)];
    for (const run of group) pieces.push(await postRun(run, posting));
    files.push({
      tool: group[0]?.[0].tool.number ?? 1,
      text: `${[...pieces, filledIn(post.end, words)].flat().join('\n')}\n`,
    });
  }
  return files;
}

function wordsOf({ format, tolerance, machine, coolant }: Posting): Words {
  return {
    units: format.unit === 'in' ? 'G20' : 'G21',
    blend: lengthText(Math.max(format.step, tolerance / 10), format),
    spinUp: decimalText(machine.spinUp, format),
    spinUpMs: Math.round(1000 * machine.spinUp),
    rapid: feedText(machine.rapid, format),
    coolantOn: coolant ? ['M8'] : [],
    coolantOff: coolant ? ['M9'] : [],
  };
}

/** The comment with which an operation starts. */
export function titleLine({ strategy, tool }: Toolpath, post: Post): string {
  return commentFor(
    post,
    `${strategy} with T${tool.number}, ${describeTool(tool).replace(':', ' ')}`,
  );
}

function runsOfOneTool(toolpaths: readonly Toolpath[]): Toolpath[][] {
  const runs: Toolpath[][] = [];
  for (const toolpath of toolpaths) {
    const run = runs.at(-1);
    if (run?.[0].tool.number === toolpath.tool.number) run.push(toolpath);
    else runs.push([toolpath]);
  }
  return runs;
}

async function postRun(run: readonly Toolpath[], posting: Posting): Promise<string[]> {
  const { post, format } = posting;
  const common = wordsOf(posting);
  const rapid = post.rapidFeed ? ` F${common.rapid}` : '';
  const pieces: string[][] = [];
  for (const [index, toolpath] of run.entries()) {
    const { tool, feeds, start } = toolpath;
    const [x, y, z] = start.map((value) => lengthText(value, format));
    const words = {
      ...common,
      tool: tool.number,
      rpm: Math.round(feeds.rpm),
      xy: `X${x} Y${y}`,
      z: `Z${z}`,
    };
    const speed = feeds.rpm === run[index - 1]?.feeds.rpm ? [] : [post.speed];
    pieces.push(
      [titleLine(toolpath, post)],
      filledIn(index === 0 ? post.startTool : [...speed, `G0 {xy}${rapid}`], words),
    );
    pieces.push(await movesOf(toolpath, posting, rapid));
  }
  return [...pieces.flat(), ...filledIn(post.stopTool, { ...common, tool: run[0].tool.number })];
}

async function movesOf(
  toolpath: Toolpath,
  { post, format, pool }: Posting,
  rapid: string,
): Promise<string[]> {
  const batches = batchesOf(toolpath);
  const writing = { fit: toolpath.fit, format, dialect: post.dialect, rapid };
  const written = await pool.map(
    writeMoves,
    writing,
    batches.filter((batch) => 'moves' in batch),
  );
  return batches.flatMap((batch) =>
    'moves' in batch
      ? (written.shift() as string[])
      : cycleLines(batch, toolpath.feeds.rpm, { post, format, rapid }),
  );
}
