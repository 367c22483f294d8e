import { add, subtract, times, type Point } from '../../../kernel/geometry/vector.js';
import type { Status } from '../../api/machine.js';

export type Reply =
  | { readonly kind: 'ok' | 'banner' | 'report' | 'remark' | 'unknown' }
  | { readonly kind: 'error'; readonly code: string }
  | { readonly kind: 'alarm'; readonly code: number };

export function readReply(line: string): Reply {
  if (line === 'ok') return { kind: 'ok' };
  if (line.startsWith('<') || line.endsWith('>')) return { kind: 'report' };
  const error = /^error: ?([\x20-\x7e]+)$/.exec(line);
  if (error) return { kind: 'error', code: error[1] };
  const alarm = /^ALARM: ?(\d+)$/.exec(line);
  if (alarm) return { kind: 'alarm', code: Number(alarm[1]) };
  // A board that is starting may put noise before its greeting.
  if (/Grbl(?:HAL)? v?\d\S* \[/i.test(line)) return { kind: 'banner' };
  return { kind: /^(?:\[.*\]|[$>].*)$/.test(line) ? 'remark' : 'unknown' };
}

export function numbersIn(text: string | undefined): number[] | undefined {
  return text !== undefined &&
    /^-?[\d.]+(?:,-?[\d.]+)*$/.test(text) &&
    !text.split(',').map(Number).some(Number.isNaN)
    ? text.split(',').map(Number)
    : undefined;
}

/** The first three axes, of however many there are. */
export function pointIn(text: string | undefined, scale = 1): Point | undefined {
  const values = numbersIn(text);
  return values && values.length >= 3 ? times([values[0], values[1], values[2]], scale) : undefined;
}

/** Puts status reports together. Offsets and overrides come only now and then, so the last are kept. */
export class StatusReader {
  /** Millimetres in the unit of a report, which `$13` sets. */
  scale = 1;
  offset: Point = [0, 0, 0];
  private overrides: Point = [100, 100, 100];
  private accessories = '';

  /** Gives nothing for a report that is garbled. */
  read(line: string): Status | undefined {
    const match =
      /^<(Idle|Run|Hold|Jog|Alarm|Door|Check|Home|Sleep|Tool|Critical|Starting)(?::(\d+))?\|([\x20-\x7e]*)>$/.exec(
        line,
      );
    if (!match) return undefined;
    const fields = new Map(
      match[3].split('|').map((field) => field.split(':', 2) as [string, string]),
    );
    const [machine, work, offset] = ['MPos', 'WPos', 'WCO'].map((name) =>
      pointIn(fields.get(name), this.scale),
    );
    if (!machine && !work) return undefined;
    this.offset = offset ?? this.offset;
    const overrides = pointIn(fields.get('Ov'));
    this.overrides = overrides ?? this.overrides;
    this.accessories = fields.get('A') ?? (overrides ? '' : this.accessories);
    const [feed = 0, speed = 0] = numbersIn(fields.get('FS') ?? fields.get('F')) ?? [];
    return {
      state: match[1] === 'Critical' ? 'Alarm' : match[1],
      substate: match[2] === undefined ? undefined : Number(match[2]),
      machine: machine ?? add(work as Point, this.offset),
      work: work ?? subtract(machine as Point, this.offset),
      feed: feed * this.scale,
      speed,
      overrides: this.overrides,
      pins: fields.get('Pn') ?? '',
      accessories: this.accessories,
    };
  }
}

/** What stands after the name in `[NAME:…]`. */
export function remarkNamed(said: readonly string[], name: string): string | undefined {
  return said.findLast((line) => line.startsWith(`[${name}:`))?.slice(name.length + 2, -1);
}
