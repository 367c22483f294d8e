import { ranges, type Pool } from '../../kernel/pool.js';
import type { DialectName } from '../gcode/dialects.js';
import { headerComments, type Header } from '../job/header.js';
import type { Toolpath } from '../link/toolpath.js';
import { describeTool } from '../tools/tool.js';
import { fanuc } from './fanuc.js';
import { grbl } from './grbl.js';
import { linuxcnc } from './linuxcnc.js';
import { writeMoves } from './moves.js';
import { lengthText, type NumberFormat } from './numbers.js';
import type { Post } from './post.js';

export const POSTS: Readonly<Record<DialectName, Post>> = { grbl, linuxcnc, fanuc };

export const DEFAULT_POST = 'linuxcnc';

const MOVES_AT_ONCE = 10_000;

export interface Posting {
  readonly post: Post;
  readonly format: NumberFormat;
  readonly header: Header;
  readonly tolerance: number;
  readonly spinUpSeconds: number;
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
  const { post, format, header, tolerance } = posting;
  const runs = runsOfOneTool(toolpaths);
  const files: PostedFile[] = [];
  for (const group of post.changesTools || runs.length === 0 ? [runs] : runs.map((run) => [run])) {
    const comments = headerComments({ ...header, after: files.map(({ tool }) => tool) }).map(
      post.comment,
    );
    const blend = lengthText(Math.max(format.step, tolerance / 10), format);
    const pieces = [post.start(comments, format.unit === 'in' ? 'G20' : 'G21', blend)];
    for (const run of group) pieces.push(await postRun(run, posting));
    files.push({
      tool: group[0]?.[0].tool.number ?? 1,
      text: `${[...pieces, post.end()].flat().join('\n')}\n`,
    });
  }
  return files;
}

/** The comment with which an operation starts. */
export function titleLine({ strategy, tool }: Toolpath, post: Post): string {
  return post.comment(`${strategy} with T${tool.number}, ${describeTool(tool).replace(':', ' ')}`);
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

async function postRun(
  run: readonly Toolpath[],
  { post, format, spinUpSeconds, coolant, pool }: Posting,
): Promise<string[]> {
  const pieces: string[][] = [];
  for (const [index, toolpath] of run.entries()) {
    const { tool, feeds, points, rates, fit } = toolpath;
    const [x, y, z] = [0, 1, 2].map((axis) => lengthText(points[axis], format));
    const xy = `X${x} Y${y}`;

    const start = {
      tool: tool.number,
      rpm: Math.round(feeds.rpm),
      spinUpSeconds,
      coolant,
      xy,
      safeZ: `Z${z}`,
    };
    const speed = feeds.rpm === run[index - 1]?.feeds.rpm ? [] : [`S${start.rpm}`];
    pieces.push(
      [titleLine(toolpath, post)],
      index === 0 ? post.startTool(start) : [...speed, `G0 ${xy}`],
    );
    const writing = { points, rates, fit, format, dialect: post.name };
    pieces.push(
      (await pool.map(writeMoves, writing, ranges(rates.length - 1, MOVES_AT_ONCE))).flat(),
    );
  }
  return [...pieces.flat(), ...post.stopTool(coolant)];
}
