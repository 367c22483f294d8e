import { AXES } from '../../../cam/gcode/controller.js';
import { InputError } from '../../../kernel/errors/input-error.js';
import { shortNumber } from '../../../kernel/geometry/scalar.js';
import type { Point } from '../../../kernel/geometry/vector.js';
import type { Plate } from '../../api/machine.js';
import type { GrblLink } from './link.js';
import { readOffsets } from './machine-state.js';
import { pointIn, remarkNamed } from './replies.js';
import { Abandoned, AWAIT_REST, axisWords, inKnownModes, word } from './routines.js';

const Z = 2;
const [SEARCH_FEED, TOUCH_FEED, CROSSING_FEED] = [150, 30, 400];
/** How far the tool backs off between the quick touch and the slow one, and from the plate when it crosses. */
const BACK_OFF = 2;
/** How far below the plate's top its sides are touched. */
const SIDE_DEPTH = 3;

/** Sets work zero from a touch plate: Z from its top, and for a corner X and Y from its sides. */
export async function probe(link: GrblLink, what: 'z' | 'corner', plate: Plate): Promise<void> {
  const { modes, shift, toolShift } = await readOffsets(link);
  const status = await link.freshStatus();
  if (modes.spindle !== 5) throw new InputError('the spindle is running. Stop it before probing.');
  if (!status || status.pins.includes('P'))
    throw new InputError(
      'the probe is already touching. Lift the tool off the plate, and check the wires.',
    );
  await inKnownModes(link, async () => {
    const prober = new Prober(link, status.machine, plate);
    const top = await prober.touch(Z, -1);
    const zero: (number | undefined)[] = [undefined, undefined, top - plate.thickness - toolShift];
    const inwards = [
      plate.corner.endsWith('left') ? 1 : -1,
      plate.corner.startsWith('front') ? 1 : -1,
    ];
    for (const axis of what === 'corner' ? [0, 1] : []) {
      const side = await prober.touchSide(axis, inwards[axis], top);
      zero[axis] = side + inwards[axis] * (plate.toolDiameter / 2 + plate.wall);
    }
    // From where it touched, and not from where it came to rest a little further on.
    const offset = zero.map((value, axis) =>
      value === undefined ? undefined : value - shift[axis],
    );
    await link.ask(AWAIT_REST);
    await link.ask(`G10L2P${modes.workSystem + 1}${axisWords(offset)}`);
  });
}

/** Moves in machine coordinates. Every move towards the unknown stops at a touch. */
class Prober {
  private readonly at: number[];

  constructor(
    private readonly link: GrblLink,
    private readonly start: Point,
    private readonly plate: Plate,
  ) {
    this.at = [...start];
  }

  /** Where a quick touch and then a slow one find the plate. It ends backed off. */
  async touch(axis: number, sense: number): Promise<number> {
    const from = this.at[axis];
    let found = NaN;
    for (const [reach, feed] of [
      [this.plate.reach, SEARCH_FEED],
      [2 * BACK_OFF, TOUCH_FEED],
    ]) {
      const contact = await this.feel(axis, sense * reach, feed);
      if (contact === undefined) {
        await this.goTo(axis, from);
        await this.giveUp(
          `the probe touched nothing within ${shortNumber(reach)} mm in ${AXES[axis]}. Check its clip, and start nearer to the plate.`,
        );
      } else found = contact;
      await this.goTo(axis, found - sense * BACK_OFF);
    }
    return found;
  }

  /** Out over the plate's edge, down beside it, in to touch, and back above where it started. */
  async touchSide(axis: number, inwards: number, top: number): Promise<number> {
    const depth = Math.min(SIDE_DEPTH, this.plate.thickness);
    await this.cross(axis, -inwards * this.plate.reach);
    await this.cross(Z, top - depth - this.at[Z]);
    const side = await this.touch(axis, inwards);
    await this.goTo(Z, top + BACK_OFF);
    await this.goTo(axis, this.start[axis]);
    return side;
  }

  private async cross(axis: number, by: number): Promise<void> {
    const from = this.at[axis];
    if ((await this.feel(axis, by, axis === Z ? SEARCH_FEED : CROSSING_FEED)) === undefined) return;
    await this.goTo(axis, from);
    await this.giveUp(
      'the tool met the plate on its way round. Start nearer to the corner, or give a longer reach.',
    );
  }

  private async giveUp(why: string): Promise<never> {
    await this.goTo(Z, Math.max(this.start[Z], this.at[Z]));
    await this.link.ask(AWAIT_REST);
    throw new Abandoned(`${why} Zero is unchanged.`);
  }

  /** G38.3 raises no alarm on a miss. Grbl then reports the last good position, so only `:1` is believed. */
  private async feel(axis: number, by: number, feed: number): Promise<number | undefined> {
    const said = await this.link.ask(`G91G38.3${word(AXES[axis], by)}${word('F', feed)}`);
    const [place, touched] = remarkNamed(said, 'PRB')?.split(':') ?? [];
    const contact = touched === '1' ? pointIn(place, this.link.reader.scale)?.[axis] : undefined;
    this.at[axis] = contact ?? this.at[axis] + by;
    return contact;
  }

  private async goTo(axis: number, to: number): Promise<void> {
    await this.link.ask(`G90G53G1${word(AXES[axis], to)}${word('F', CROSSING_FEED)}`);
    this.at[axis] = to;
  }
}
