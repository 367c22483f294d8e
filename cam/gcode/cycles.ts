import type { Point } from '../../kernel/geometry/vector.js';
import { PLANE_AXES } from './arc.js';
import type { Block } from './block.js';
import { AXES, type Controller, type CycleWords } from './controller.js';
import { Refusal } from './refusal.js';

/** How far short of the last peck the drill stops when it comes back at rapid. */
export const PECK_CLEARANCE = 0.254;

export function isCycle(code: number): boolean {
  return code === 73 || code === 74 || (code >= 81 && code <= 89);
}

/** One hole's levels along the drilling axis, and the means to move between them. */
interface Hole extends CycleWords {
  readonly clear: number;
  rapid(level: number): void;
  feed(level: number): void;
}

/** G73, G74 and G81 to G89, with the strokes that LinuxCNC makes. */
export function runCycle(
  controller: Controller,
  block: Block,
  code: number,
  continued: boolean,
): void {
  if (controller.inverseTime) throw new Refusal('a canned cycle cannot run in G93');
  controller.checkFeed();
  const [u, v, w] = PLANE_AXES[controller.plane];
  const words = readWords(controller, block, code, continued);
  controller.cycle = words;
  const { startLevel } = words;
  const retract = words.retract + (controller.incremental ? startLevel : controller.origin[w]);
  const bottom = words.bottom + (controller.incremental ? retract : controller.origin[w]);
  if (retract < bottom) throw new Refusal(`R is below the bottom of the G${code} hole`);
  const clear = controller.retractsToStart ? Math.max(startLevel, retract) : retract;

  const atLevel = (level: number, over = controller.position): Point => {
    const point: [number, number, number] = [...over];
    point[w] = level;
    return point;
  };
  const rapid = (level: number): void => {
    if (level !== controller.position[w]) controller.rapidTo(atLevel(level));
  };
  const feed = (level: number): void => controller.feedTo(atLevel(level));
  const hole: Hole = { ...words, retract, bottom, clear, rapid, feed };

  const repeats = block.use('L') ?? (code === 87 ? undefined : block.use('K')) ?? 1;
  // LinuxCNC rises first only from below the starting level; between holes it rises as it crosses.
  const risesFirst = startLevel < retract || controller.dialect.name === 'fanuc';
  if (risesFirst && controller.position[w] < retract) rapid(retract);
  for (let repeat = 0; repeat < repeats; repeat++) {
    controller.rapidTo(
      atLevel(Math.max(controller.position[w], retract), controller.target(block)),
    );
    if (code === 87) {
      boreFromBehind(controller, hole, [u, v, w]);
      continue;
    }
    rapid(retract);
    if (code === 73 || code === 83) peck(hole, code === 83);
    feed(bottom);
    controller.rest(code === 81 || code === 85 ? 0 : words.dwell);
    if (code === 85 || code === 88) feed(retract);
    if (code === 74 || code === 84 || code === 89) feed(clear);
    rapid(clear);
  }
}

function readWords(
  controller: Controller,
  block: Block,
  code: number,
  continued: boolean,
): CycleWords {
  const w = PLANE_AXES[controller.plane][2];
  const kept = continued || controller.dialect.name !== 'linuxcnc' ? controller.cycle : undefined;
  const retract = controller.length(block, 'R') ?? kept?.retract;
  const bottom = controller.length(block, AXES[w]) ?? kept?.bottom;
  const peck = controller.length(block, 'Q') ?? kept?.peck;
  const pause = block.use('P');
  const dwell = pause === undefined ? kept?.dwell : dwellSeconds(controller, pause);
  if (retract === undefined || bottom === undefined)
    throw new Refusal(`G${code} needs R and ${AXES[w]}`);
  if ((code === 73 || code === 83) && !(peck !== undefined && peck > 0)) {
    throw new Refusal(`G${code} needs a peck depth Q above zero`);
  }
  if (
    dwell === undefined &&
    [82, 86, 88, 89].includes(code) &&
    controller.dialect.name === 'linuxcnc'
  ) {
    throw new Refusal(`G${code} needs a dwell in P`);
  }
  const backBore =
    code === 87
      ? ['I', 'J', 'K'].map(
          (letter, axis) => controller.length(block, letter) ?? kept?.backBore?.[axis],
        )
      : undefined;
  const startLevel = controller.cycle?.startLevel ?? controller.position[w];
  return { startLevel, retract, bottom, peck, dwell, backBore };
}

export function dwellSeconds(controller: Controller, word: number): number {
  return controller.dialect.dwellsInMilliseconds ? word / 1000 : word;
}

function peck({ retract, bottom, peck = Infinity, rapid, feed }: Hole, clearsChips: boolean): void {
  for (let level = retract - peck; level > bottom; level -= peck) {
    feed(level);
    if (clearsChips) rapid(retract);
    rapid(level + PECK_CLEARANCE);
  }
}

/** G87 goes down beside the hole's axis, bores upwards to K, and leaves the way it came. */
function boreFromBehind(controller: Controller, hole: Hole, [u, v, w]: readonly number[]): void {
  const [offsetU, offsetV, top] = [u, v, w].map((axis) => hole.backBore?.[axis]);
  if (offsetU === undefined || offsetV === undefined || top === undefined) {
    throw new Refusal('G87 needs I, J and K');
  }
  const step = (sign: number): void => {
    const to: [number, number, number] = [...controller.position];
    to[u] += sign * offsetU;
    to[v] += sign * offsetV;
    controller.rapidTo(to);
  };
  hole.rapid(hole.retract);
  step(1);
  hole.rapid(hole.bottom);
  step(-1);
  hole.feed(top + (controller.incremental ? hole.bottom : controller.origin[w]));
  hole.feed(hole.bottom);
  step(1);
  hole.rapid(hole.clear);
  step(-1);
}
