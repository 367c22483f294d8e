import type { Point } from '../../kernel/geometry/vector.js';
import { Cutter } from '../cutter/cutter.js';
import { doglegCorners } from '../gcode/controller.js';
import { strokesOf } from '../toolpath/flatten.js';
import type { Drilling } from '../toolpath/stage.js';
import type { CycleMove } from '../toolpath/toolpath.js';
import { toured } from '../toolpath/tour.js';
import type { Clearance } from './clearance.js';
import type { Linker, LinkSettings } from './linker.js';

const HEADROOM = 1;

/** Puts holes in a short order. The tool crosses between all of them at one height, as a canned cycle does. */
export function linkHoles(
  drilling: Drilling,
  linker: Linker,
  { clearance, feeds, safeHeight }: LinkSettings & { clearance: Clearance },
): void {
  const [[x0, y0]] = clearance.stock.box;
  const holes = toured(drilling.holes, { x: x0, y: y0 });
  const cutter = new Cutter(drilling.cutter);
  let clear = holes.reduce((maximum, { start }) => Math.max(maximum, start), -Infinity);
  holes.slice(1).forEach((hole, at) => {
    const [from, to] = [holes[at], hole].map(({ x, y }): Point => [x, y, 0]);
    const [bend = to] = doglegCorners(from, to);
    for (const [a, b] of [
      [from, to],
      [from, bend],
      [bend, to],
    ])
      clear = clearance.rapidHeight(cutter, a, b, clear);
  });
  clear = Math.min(safeHeight, clear + HEADROOM);
  const { taps, peck, dwell } = drilling;
  const { x, y } = holes[holes.length - 1];
  const cycle: CycleMove = {
    kind: 'cycle',
    role: 'cut',
    feed: feeds.plunge,
    to: [x, y, clear],
    holes,
    clear,
    taps,
    peck,
    dwell,
  };
  for (const z of [safeHeight, clear]) linker.moveTo([holes[0].x, holes[0].y, 0], z);
  for (const [to, feed] of strokesOf(cycle)) linker.moveTo(to, to[2], feed, { role: 'cut', cycle });
}
