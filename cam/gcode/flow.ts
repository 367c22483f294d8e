import type { Control, Outline } from './outline.js';
import type { Parameters } from './parameters.js';
import { Refusal, Runaway } from './refusal.js';
import type { ValueReader } from './value-reader.js';

const DEEPEST_CALL = 100;

interface Call {
  readonly entry: number;
  readonly returnTo: number;
  /** An O-word call has its own parameters and loop counts; M98 shares its caller's. */
  readonly numbered: boolean;
  readonly callersCounts: Map<number, number>;
  runsLeft: number;
}

/** Decides which line runs next: O-word branches, loops and subroutines, and M98 and M99. */
export class Flow {
  /** The index of the line to run next. */
  next = 0;
  private readonly calls: Call[] = [];
  private counts = new Map<number, number>();
  /** Set while an `if` looks for its true branch, as against leaving the branch that ran. */
  private seeking = false;

  constructor(
    private readonly outline: Outline,
    private readonly reader: ValueReader,
    private readonly parameters: Parameters,
  ) {}

  get inSubroutine(): boolean {
    return this.calls.length > 0;
  }

  follow(control: Control, index: number): void {
    const { keyword, label, span } = control;
    if (keyword === '' && control.rest === '') return;
    if (keyword === 'CALL') return this.call(control);
    if (span.close === undefined) {
      throw new Runaway(
        `o${label} ${keyword.toLowerCase()} belongs to no complete sub, if or loop`,
      );
    }
    const { open, close } = span;
    switch (keyword) {
      case 'SUB':
      case 'BREAK':
        this.next = close + 1;
        return;
      case 'CONTINUE':
        this.next = close;
        return;
      case 'RETURN':
      case 'ENDSUB':
        if (control.rest) this.parameters.set('_VALUE', this.valueOf(control));
        return this.finishCall(false);
      case 'IF':
      case 'ELSEIF':
      case 'ELSE':
        return this.branch(control, close);
      case 'ENDIF':
      case 'DO':
        this.seeking = false;
        return;
      case 'WHILE':
        this.next = this.valueOf(control) === 0 ? close + 1 : open + 1;
        return;
      case 'ENDWHILE':
        this.next = open;
        return;
      case 'REPEAT':
      case 'ENDREPEAT': {
        const left =
          index === open ? Math.round(this.valueOf(control)) : (this.counts.get(open) ?? 0) - 1;
        this.counts.set(open, left);
        this.next = left > 0 ? open + 1 : close + 1;
        return;
      }
      default:
        throw new Refusal(`o${label} ${keyword.toLowerCase()} is not a known O word`);
    }
  }

  /** M98. A Fanuc may also put the number of runs in front of a four-digit program number. */
  callNumbered(number: number | undefined, runs: number | undefined): void {
    if (number === undefined) throw new Refusal('M98 needs a program number in P');
    const packed = runs === undefined && number > 9999 && !this.outline.entries.has(String(number));
    const times = packed ? Math.floor(number / 10000) : (runs ?? 1);
    if (times > 0) this.enter(String(packed ? number % 10000 : number), true, times);
  }

  finishCall(numbered: boolean): void {
    const call = this.calls.at(-1);
    if (call?.numbered !== numbered) {
      throw new Runaway(
        numbered
          ? 'M99 outside a subprogram repeats the program for ever'
          : 'there is no call to return from',
      );
    }
    this.next = call.entry + 1;
    if (--call.runsLeft > 0) return;
    this.calls.pop();
    this.next = call.returnTo;
    this.counts = call.callersCounts;
    if (!numbered) this.parameters.leave();
  }

  private branch(control: Control, close: number): void {
    const tested = control.keyword === 'IF' || this.seeking;
    this.seeking = false;
    if (!tested) {
      this.next = close + 1;
    } else if (control.keyword !== 'ELSE' && this.valueOf(control) === 0) {
      this.seeking = true;
      this.next = control.nextBranch ?? close;
    }
  }

  private call({ label, rest }: Control): void {
    const name = label.startsWith('[') ? String(this.reader.start(label).value()) : label;
    const values: number[] = [];
    for (this.reader.start(rest); !this.reader.done;) values.push(this.reader.value());
    this.enter(name, false, 1);
    this.parameters.enter(values);
  }

  private enter(label: string, numbered: boolean, runsLeft: number): void {
    const entry = this.outline.entries.get(label);
    if (entry === undefined)
      throw new Refusal(`subroutine o${label.toLowerCase()} is not in this file`);
    if (this.calls.length >= DEEPEST_CALL)
      throw new Runaway(`calls are nested over ${DEEPEST_CALL} deep`);
    this.calls.push({ entry, returnTo: this.next, numbered, runsLeft, callersCounts: this.counts });
    this.counts = new Map();
    this.next = entry + 1;
  }

  private valueOf({ rest }: Control): number {
    return this.reader.start(rest).value();
  }
}
