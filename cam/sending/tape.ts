import { splitLines, withoutComments } from '../gcode/source-lines.js';
import type { Finding } from '../verify/finding.js';
import type { Program } from '../verify/verify.js';

/** The job pauses before this line. */
export interface ToolChange {
  readonly line: number;
  readonly tool?: number;
}

/** A job as Grbl is sent it. Lines count from 1, on through all the files. */
export interface Tape {
  /** The code of each line; empty where there is nothing to send. */
  readonly codes: readonly string[];
  /** The first line of each file. */
  readonly fileStarts: readonly number[];
  readonly changes: readonly ToolChange[];
  readonly firstTool?: number;
  readonly findings: readonly Finding[];
  readonly warnings: readonly string[];
}

/** Grbl obeys these the moment they arrive, or passes over them. */
const UNSENDABLE = /[^\x21-\x7d]|[!?]/g;
const TOOL_CHANGE = /M0*6(?![\d.])/;
const TOOL = /T(\d+)(?![\d.])/;
const CUT = /G0*(?:[123]|73|8[1-9])(?![\d.])/;
const SPINDLE_START = /M0*[34](?![\d.])/;
const END = /M0*(?:2|30)(?![\d.])/;
/** Tape marks, program numbers, and a line number that has lost its line. */
const MEANS_NOTHING = /^(?:%|O\d+|N\d+)$/;

export function linesOf(text: string): string[] {
  const lines = splitLines(text);
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

export function tapeOf(programs: readonly Program[]): Tape {
  const codes: string[] = [];
  const fileStarts: number[] = [];
  const findings: Finding[] = [];
  const warnings: string[] = [];
  for (const { name, text } of programs) {
    fileStarts.push(codes.length + 1);
    let ended = false;
    let stranded: number | undefined;
    linesOf(text).forEach((line, index) => {
      const written = withoutComments(line.replaceAll('\x1a', '')).replace(/^\//, '');
      const code = written.replace(UNSENDABLE, '');
      if (ended && /[XYZ]/.test(code)) stranded ??= index + 1;
      codes.push(ended || MEANS_NOTHING.test(code) ? '' : code);
      if (!ended && code !== written) findings.push(unsendable(codes.length));
      ended ||= END.test(code);
    });
    if (stranded)
      warnings.push(`${name}: line ${stranded} is after the program's end, and is not sent.`);
  }
  return { codes, fileStarts, findings, warnings, ...takeToolChanges(codes, fileStarts) };
}

function unsendable(line: number): Finding {
  const message = 'the line holds "!", "?", "~" or a character outside ASCII, which is left out';
  return { kind: 'program', line, message };
}

/**
 * Grbl has no M6, so each is taken out of `codes` and becomes a pause. Where a file has M6, a T word
 * only calls the next tool up; it is moved to its M6, so that a T always names the tool that cuts.
 */
function takeToolChanges(
  codes: string[],
  fileStarts: readonly number[],
): Pick<Tape, 'changes' | 'firstTool'> {
  const changes: ToolChange[] = [];
  let firstTool: number | undefined;
  let loaded: number | undefined;
  let hasCut = false;
  fileStarts.forEach((start, file) => {
    const end = fileStarts[file + 1] ?? codes.length + 1;
    const usesM6 = codes.slice(start - 1, end - 1).some((code) => TOOL_CHANGE.test(code));
    let called: number | undefined;
    let fileHasCut = false;
    const load = (line: number): void => {
      if (!hasCut) firstTool = called;
      else if (called === undefined || called !== loaded) {
        // Before a file's first cut, its pause comes at its start, and only once.
        const at = fileHasCut ? line : start;
        if (changes.at(-1)?.line === at) changes.pop();
        changes.push({ line: at, tool: called });
      }
      loaded = called;
    };
    for (let line = start; line < end; line++) {
      const code = codes[line - 1];
      const named = TOOL.exec(code);
      if (named) called = Number(named[1]);
      const loads = usesM6 ? TOOL_CHANGE.test(code) : named !== null;
      if (loads) load(line);
      if (usesM6 && (named || loads))
        codes[line - 1] = withToolWord(code, loads ? called : undefined);
      if (!fileHasCut && CUT.test(code)) {
        if (file > 0 && called === undefined) load(start);
        hasCut = fileHasCut = true;
      }
    }
  });
  return { changes, firstTool };
}

function withToolWord(code: string, tool: number | undefined): string {
  const rest = code.replace(TOOL_CHANGE, '').replace(TOOL, '');
  if (tool !== undefined) return `${rest}T${tool}`;
  return MEANS_NOTHING.test(rest) ? '' : rest;
}

/** The exact lines to send, each with the line of the job that it stands for. */
export interface OutgoingBlocks {
  readonly lines: string[];
  readonly sources: number[];
}

/** The tape from line `from` to just before `end`. */
export function outgoingBlocksOf(
  { codes, changes }: Tape,
  from: number,
  end = codes.length + 1,
): OutgoingBlocks {
  const outgoing: OutgoingBlocks = { lines: [], sources: [] };
  const stops = new Set(
    changes.map(({ line }) => line).filter((line) => restartsSpindle(codes, line)),
  );
  for (let line = from; line < end; line++) {
    if (codes[line - 1] !== '') addLine(outgoing, codes[line - 1], line);
    if (stops.has(line + 1)) addLine(outgoing, 'M5', line);
  }
  return outgoing;
}

/** If a program starts the spindle again after a tool change, it stays off until then. If not, it is started for it. */
function restartsSpindle(codes: readonly string[], from: number): boolean {
  for (let index = from - 1; index < codes.length; index++) {
    if (SPINDLE_START.test(codes[index])) return true;
    if (CUT.test(codes[index])) return false;
  }
  return true;
}

export function addLine({ lines, sources }: OutgoingBlocks, text: string, source: number): void {
  lines.push(text);
  sources.push(source);
}
