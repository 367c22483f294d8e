import { subtract, type Point } from '../../kernel/geometry/vector.js';
import { ANY_DIALECT } from '../controllers/dialects.js';
import { readBlock, type Block } from './block.js';
import { Controller, ZERO, type ControllerSetup } from './controller.js';
import { execute, resetModes } from './execute.js';
import { Flow } from './flow.js';
import type { Motion } from './motion.js';
import { outlineOf, type Outline } from './outline.js';
import { Parameters } from './parameters.js';
import { Refusal, Runaway } from './refusal.js';
import { checkCharacters, splitLines, withoutComments } from './source-lines.js';
import { ValueReader } from './value-reader.js';

/** Loops and subroutines may run this many lines more than the file holds. */
const MAX_REPEATED_LINES = 2_000_000;
const MAX_FAULTS = 1000;

export interface InterpretOptions extends Partial<ControllerSetup> {
  /** Skip the lines that start with "/". */
  readonly blockDelete?: boolean;
}

export interface Fault {
  readonly line: number;
  readonly message: string;
  readonly grblError?: number;
}

export interface Interpretation {
  readonly motion: Motion;
  /** The lines that were refused or could not be followed. */
  readonly faults: readonly Fault[];
  readonly moves: number;
  readonly feedLength: number;
  readonly dwellSeconds: number;
  /** Where the last move ends, in the work coordinates that it was written in. */
  readonly end: Point;
  /** The first line of code after the program's end, which no controller but Grbl would run. */
  readonly strandedLine?: number;
}

/** Follows a program as its controller would, carrying on past each line that is refused. */
export function interpret(text: string, options: InterpretOptions = {}): Interpretation {
  const { dialect = ANY_DIALECT, start = ZERO, home = ZERO, arcDeviation = 0.001 } = options;
  const controller = new Controller({ dialect, start, home, arcDeviation });
  // Marlin has no word for a tool, so its files name theirs in a comment.
  controller.tool = Number(
    /^; kezuri loaded (\d{1,4})\s*$/m.exec(text.slice(0, 20_000))?.[1] ?? controller.tool,
  );
  return interpretOn(controller, splitLines(text), options);
}

interface LineOptions {
  readonly blockDelete?: boolean;
  /** Called with the index of each line, once it has run or been refused. */
  readonly afterLine?: (index: number) => void;
}

/** Follows lines on a controller that may already have modes, offsets and a position. */
export function interpretOn(
  controller: Controller,
  lines: readonly string[],
  { blockDelete = false, afterLine }: LineOptions = {},
): Interpretation {
  const run = new Run(lines, controller, blockDelete);
  run.toEnd(afterLine);
  const { recorder, position, lastOrigin } = controller;
  return {
    motion: recorder.finish(),
    faults: [...run.faults.values()],
    moves: recorder.moves,
    feedLength: recorder.feedLength,
    dwellSeconds: recorder.dwellSeconds,
    end: subtract(position, lastOrigin),
    strandedLine: run.strandedLine(),
  };
}

class Run {
  readonly faults = new Map<number, Fault>();
  private readonly outline: Outline;
  private readonly parameters: Parameters;
  private readonly reader: ValueReader;
  private readonly flow: Flow;
  private started = false;
  private ended = false;

  constructor(
    private readonly lines: readonly string[],
    private readonly controller: Controller,
    private readonly blockDelete: boolean,
  ) {
    const { macros } = controller.dialect;
    this.outline = outlineOf(macros ? lines : []);
    this.parameters = new Parameters((key) => controller.parameter(key));
    this.reader = new ValueReader(macros ? this.parameters : undefined);
    this.flow = new Flow(this.outline, this.reader, this.parameters);
  }

  toEnd(afterLine: LineOptions['afterLine']): void {
    const { flow, lines } = this;
    let budget = lines.length + MAX_REPEATED_LINES;
    while (!this.ended && flow.next < lines.length) {
      const index = flow.next++;
      try {
        if (budget-- === 0) {
          throw new Runaway(
            `loops have run over ${MAX_REPEATED_LINES.toLocaleString('en')} lines and may never end`,
          );
        }
        this.runLine(index);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        // Past a broken branch, or the same fault met in a loop, the rest would be guesswork.
        const lost =
          error instanceof Runaway || this.outline.controls.has(index) || this.faults.has(index);
        this.refuse(index, error);
        if (lost || this.faults.size >= MAX_FAULTS) return;
      }
      afterLine?.(index);
    }
    this.checkFraming();
  }

  strandedLine(): number | undefined {
    for (let index = this.flow.next; this.ended && index < this.lines.length; index++) {
      if (this.outline.controls.has(index)) break;
      if (/[XYZ]/.test(withoutComments(this.lines[index]))) return index + 1;
    }
    return undefined;
  }

  private runLine(index: number): void {
    const { controller } = this;
    let code = withoutComments(this.lines[index]);
    checkCharacters(this.lines[index], code, controller.dialect);
    if (code.startsWith('/')) {
      if (this.blockDelete && controller.dialect.name !== 'grbl') return;
      code = code.slice(1);
    }
    if (code === '') return;
    if (code === '%' && controller.dialect.name !== 'grbl') {
      this.ended = this.started;
      this.started = true;
      return;
    }
    this.started = true;
    const control = this.outline.controls.get(index);
    if (control) return this.flow.follow(control, index);

    controller.recorder.line = index + 1;
    const block = readBlock(this.reader.start(code), controller.dialect, this.parameters);
    const calls = block.codes.flow === 98;
    const program = calls ? block.use('P') : undefined;
    const runs = calls ? block.use('L') : undefined;
    execute(controller, block);
    if (calls) this.flow.callNumbered(program, runs);
    else this.stopOrReturn(block);
  }

  private stopOrReturn({ codes }: Block): void {
    if (codes.flow === 99) this.flow.finishCall(true);
    if (codes.flow === 0 || codes.flow === 1) this.controller.rest();
    if (codes.flow === 2 || codes.flow === 30) {
      resetModes(this.controller);
      // Grbl runs whatever it is sent next.
      this.ended = this.controller.dialect.name !== 'grbl';
    }
  }

  private checkFraming(): void {
    const { lines } = this;
    const { name } = this.controller.dialect;
    const first = Math.max(
      0,
      lines.findIndex((line) => line.trim() !== ''),
    );
    const last = Math.max(
      0,
      lines.findLastIndex((line) => line.trim() !== ''),
    );
    if (!this.ended && this.flow.inSubroutine) {
      this.refuse(last, new Refusal('the file ends inside a subprogram'));
    } else if (!this.ended && name === 'linuxcnc') {
      this.refuse(
        last,
        new Refusal('the file ends with no M2, M30 or "%", so it may be cut short'),
      );
    }
    for (const index of name === 'fanuc' ? [first, last] : []) {
      if (lines[index].trim() !== '%')
        this.refuse(index, new Refusal('a Fanuc program starts and ends with "%"'));
    }
  }

  private refuse(index: number, { message, grblError }: Refusal): void {
    const numbered = this.controller.dialect.name === 'grbl' && grblError !== undefined;
    this.faults.set(index, {
      line: index + 1,
      message: numbered ? `${message} (error:${grblError})` : message,
      ...(numbered && { grblError }),
    });
  }
}
