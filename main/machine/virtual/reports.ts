import { modesOf, unitsCode, workSystemCode } from '../../../cam/sending/modes.js';
import { MILLIMETRES_PER } from '../../../kernel/geometry/units.js';
import { subtract, type Point } from '../../../kernel/geometry/vector.js';
import type { Board } from './board.js';
import { PLANNER_BLOCKS } from './planner.js';
import { hasDecimals } from './stored-settings.js';

function inUnits({ settings }: Board, value: number, decimals: number): string {
  const [scaled, places] = settings[13]
    ? [value / MILLIMETRES_PER.in, decimals + 1]
    : [value, decimals];
  return (Number(scaled.toFixed(places)) + 0).toFixed(places);
}

function pointText(board: Board, point: Point): string {
  return point.map((value) => inUnits(board, value, 3)).join(',');
}

export function statusReport(board: Board, freeBytes: number): string {
  const { state, planner, settings, outputs, overrides } = board;
  const { position, speed } = planner;
  const substate =
    state === 'Hold' ? `:${Number(speed > 0)}` : state === 'Door' ? `:${speed > 0 ? 2 : 0}` : '';
  const rpm =
    outputs.spindle === 5 ? 0 : Math.min(settings[30], (outputs.speed * overrides.spindle) / 100);
  const fields = [
    `${state}${substate}`,
    settings[10] & 1
      ? `MPos:${pointText(board, position)}`
      : `WPos:${pointText(board, subtract(position, board.origin))}`,
    ...(settings[10] & 2 ? [`Bf:${PLANNER_BLOCKS - planner.count},${freeBytes}`] : []),
    `FS:${inUnits(board, 60 * speed, 0)},${Math.round(rpm)}`,
    ...(board.plate.touches(position) ? ['Pn:P'] : []),
    ...occasionalFields(board),
  ];
  return `<${fields.join('|')}>`;
}

/** The offset and the overrides come after a change and every so often, never in the same report. */
function occasionalFields(board: Board): string[] {
  const { reportsUntil, outputs, overrides } = board;
  const isBusy = ['Run', 'Hold', 'Jog', 'Home', 'Door'].includes(board.state);
  if (reportsUntil.offset-- === 0) {
    reportsUntil.offset = isBusy ? 29 : 9;
    reportsUntil.overrides = Math.max(0, reportsUntil.overrides - 1);
    return [`WCO:${pointText(board, board.origin)}`];
  }
  if (reportsUntil.overrides-- > 0) return [];
  reportsUntil.overrides = isBusy ? 19 : 9;
  const accessories = `${{ 3: 'S', 4: 'C', 5: '' }[outputs.spindle]}${outputs.flood ? 'F' : ''}`;
  return [
    `Ov:${overrides.feed},${overrides.rapid},${overrides.spindle}`,
    ...(accessories ? [`A:${accessories}`] : []),
  ];
}

export function modesReport(board: Board): string {
  const modes = modesOf(board.controller);
  const words = [
    `G${modes.motion}`,
    workSystemCode(modes),
    `G${modes.plane}`,
    unitsCode(modes),
    modes.incremental ? 'G91' : 'G90',
    modes.inverseTime ? 'G93' : 'G94',
    `M${modes.spindle}`,
    modes.flood ? 'M8' : 'M9',
    `T${board.controller.nextTool ?? 0}`,
    `F${inUnits(board, modes.feed, 0)}`,
    `S${Math.round(modes.speed)}`,
  ];
  return `[GC:${words.join(' ')}]`;
}

export function probeReport(board: Board): string {
  return `[PRB:${pointText(board, board.lastProbe.at)}:${Number(board.lastProbe.touched)}]`;
}

export function offsetsReport(board: Board): string[] {
  const { workOffsets, homes, shift, toolShift } = board.controller;
  return [
    ...workOffsets
      .slice(0, 6)
      .map((offset, system) => `[G${54 + system}:${pointText(board, offset)}]`),
    ...[28, 30].map((code) => `[G${code}:${pointText(board, homes[code])}]`),
    `[G92:${pointText(board, shift)}]`,
    `[TLO:${inUnits(board, toolShift, 3)}]`,
    probeReport(board),
  ];
}

export function settingsReport({ settings }: Board): string[] {
  return Object.entries(settings).map(
    ([code, value]) => `$${code}=${value.toFixed(hasDecimals(Number(code)) ? 3 : 0)}`,
  );
}
