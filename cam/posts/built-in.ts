import type { z } from 'zod';
import type { DialectName } from '../controllers/dialects.js';
import { type Post, postSchema } from '../controllers/post-schema.js';
import type { PostUnit } from './numbers.js';

type Lines = Omit<z.input<typeof postSchema>, 'name' | 'dialect'>;

/** Up to the safe height first, since the tool may be anywhere; then spin up, and cross. */
const RISE_AND_START = ['G0 {z}', 'S{rpm} M3', 'G4 P{spinUp}', '{coolantOn}', 'G0 {xy}'];
const STOP = ['{coolantOff}', 'M5'];
const Z_HOME = ['G28 G91 Z0.', 'G90'];

const grbl: Lines = {
  changesTools: false,
  decimals: 4,
  // No G49: senders keep a probed tool length in G43.1.
  start: ['{comments}', 'G17 {units} G40 G90 G91.1 G94', 'G54'],
  startTool: ['T{tool}', ...RISE_AND_START],
  stopTool: STOP,
  end: ['M30'],
};

const linuxcnc: Lines = {
  decimals: 4,
  // A bare G64, the default, lets the machine round corners by any amount to keep its speed.
  start: ['{comments}', 'G17 {units} G40 G80 G90 G91.1 G94', 'G54', 'G64 P{blend} Q0'],
  startTool: ['T{tool} M6', 'G43 H{tool}', ...RISE_AND_START],
  stopTool: STOP,
  end: ['M2'],
};

const fanuc: Lines = {
  alwaysPoint: true,
  comments: 'capitals',
  // A Fanuc wants G20 or G21 on a line of its own, before any coordinate.
  start: ['%', 'O0001', '{comments}', '{units}', 'G17 G40 G49 G80 G90 G94', ...Z_HOME],
  // The control itself waits for the spindle to reach its speed.
  startTool: ['T{tool} M6', 'S{rpm} M3', 'G54 G0 {xy}', 'G43 H{tool} G0 {z}', '{coolantOn}'],
  beforeTapping: ['M29 S{rpm}'],
  stopTool: [...STOP, ...Z_HOME],
  end: ['M30', '%'],
};

const LINES: Readonly<Record<DialectName, Lines>> = {
  grbl,
  linuxcnc,
  fanuc,
  haas: { ...fanuc, start: fanuc.start.with(1, 'O00001'), beforeTapping: [] },
  // Mach's G64 takes no tolerance, so corners are held by exact stop.
  mach: {
    ...linuxcnc,
    // Mach4 takes a dwell with no point for milliseconds, and would cut before the spindle was up.
    alwaysPoint: true,
    start: ['{comments}', 'G17 {units} G40 G80 G90 G91.1 G94', 'G54', 'G61'],
    end: ['M30'],
  },
  grblhal: grbl,
  marlin: {
    changesTools: false,
    comments: 'semicolon',
    rapidFeed: true,
    start: ['{comments}', '{units}', 'G90'],
    startTool: [
      '; kezuri loaded {tool}',
      'G0 {z} F{rapid}',
      'M3 S{rpm}',
      'G4 P{spinUpMs}',
      '{coolantOn}',
      'G0 {xy} F{rapid}',
    ],
    speed: 'M3 S{rpm}',
    stopTool: ['M400', ...STOP],
    end: [],
  },
};

/** What a controller must have been set up for, where its usual setup would misread the program. */
export function conditionsOf({ dialect }: Post, unit: PostUnit): string[] {
  if (dialect !== 'marlin') return [];
  const inches =
    unit === 'in' ? ', and with INCH_MODE_SUPPORT, or it takes inches for millimetres' : '';
  return [
    `Marlin must be built with CUTTER_POWER_UNIT RPM, or it takes each speed for full power${inches}.`,
  ];
}

export const POSTS = Object.fromEntries(
  Object.entries(LINES).map(([name, lines]) => [
    name,
    postSchema.parse({ name, dialect: name, ...lines }),
  ]),
) as Readonly<Record<DialectName, Post>>;
