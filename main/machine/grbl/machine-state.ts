import type { PlaneCode } from '../../../cam/gcode/arc.js';
import { ZERO } from '../../../cam/gcode/controller.js';
import { originOf, type MachineState } from '../../../cam/sending/machine-state.js';
import { MODES_AFTER_RESET, type Modes } from '../../../cam/sending/modes.js';
import { InputError } from '../../../kernel/errors/input-error.js';
import type { Point } from '../../../kernel/geometry/vector.js';
import type { GrblLink } from './link.js';
import { numbersIn, pointIn, remarkNamed } from './replies.js';

const WORK_SYSTEMS = [54, 55, 56, 57, 58, 59, 59.1, 59.2, 59.3];

export async function readModes(link: GrblLink): Promise<Modes> {
  const words = remarkNamed(await link.ask('$G'), 'GC')?.split(' ');
  if (!words) return MODES_AFTER_RESET;
  const values = (letter: string): number[] =>
    words.filter((word) => word[0] === letter).map((word) => Number.parseFloat(word.slice(1)));
  const [g, m] = [values('G'), values('M')];
  return {
    motion: g[0],
    workSystem: Math.max(
      0,
      WORK_SYSTEMS.findIndex((code) => g.includes(code)),
    ),
    plane: ([18, 19].find((code) => g.includes(code)) ?? 17) as PlaneCode,
    inches: g.includes(20),
    incremental: g.includes(91),
    inverseTime: g.includes(93),
    spindle: m.includes(3) ? 3 : m.includes(4) ? 4 : 5,
    flood: m.includes(8),
    mist: m.includes(7),
    // In the units of reports, and not those of the program.
    feed: (values('F')[0] ?? 0) * link.reader.scale,
    speed: values('S')[0] ?? 0,
  };
}

export type Offsets = Pick<MachineState, 'workOffsets' | 'shift' | 'toolShift' | 'homes' | 'modes'>;

/** Also tells the status reader, which might otherwise wait seconds for a report with the offset in it. */
export async function readOffsets(link: GrblLink): Promise<Offsets> {
  const modes = await readModes(link);
  const said = await link.ask('$#');
  const { scale } = link.reader;
  const point = (name: string): Point | undefined => {
    const text = remarkNamed(said, name);
    const found = pointIn(text?.split(':')[0], scale);
    if (text !== undefined && !found)
      throw new InputError(
        `the controller's ${name} offset came garbled. Check the cable for noise, and try again.`,
      );
    return found;
  };
  const lengths = numbersIn(remarkNamed(said, 'TLO')) ?? [0];
  const listed = WORK_SYSTEMS.map((code) => point(`G${code}`));
  const offsets = {
    modes,
    // Where the active one is not listed, the reports' offset stands for it.
    workOffsets: listed.map(
      (offset, system) => offset ?? (system === modes.workSystem ? link.reader.offset : ZERO),
    ),
    shift: point('G92') ?? ZERO,
    toolShift: (lengths[2] ?? lengths[0]) * scale,
    homes: [point('G28') ?? ZERO, point('G30') ?? ZERO] as const,
  };
  link.reader.offset = originOf(offsets);
  return offsets;
}
