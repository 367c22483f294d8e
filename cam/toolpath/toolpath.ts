// What an operation does, as typed moves in the program's coordinates. No controller is known yet.

import type { Point } from '../../kernel/geometry/vector.js';
import type { Vec } from '../../kernel/geometry/vector2.js';
import type { Feeds } from '../tooling/feeds.js';
import type { Tool } from '../tooling/tool.js';

/** This is the feed of a rapid. */
export const RAPID = 0;

/** A link feeds from one pass to the next, an entry goes down to a pass, and a lead curves onto or off a wall. */
export type Role = 'rapid' | 'link' | 'entry' | 'lead' | 'cut';

export interface Manner {
  readonly role: Role;
  /** The side of the wall that the tool is on, looking along the move: left is G41. A move that follows no wall has none. */
  readonly side?: 'left' | 'right';
}

export interface Circle {
  readonly centre: Vec;
  readonly radius: number;
}

interface Fed extends Manner {
  /** The feed in millimetres a minute, or `RAPID`. */
  readonly feed: number;
  readonly to: Point;
}

export interface LineMove extends Fed {
  readonly kind: 'line';
}

/** An arc about an upright axis, which is a helix if it ends at another height. */
export interface ArcMove extends Fed, Circle {
  readonly kind: 'arc';
  /** Anticlockwise is positive. It is in radians, and may be many turns. */
  readonly sweep: number;
}

/** A path that is known only by its points, as over a mesh. A post fits lines and arcs to it. */
export interface SampledMove extends Fed {
  readonly kind: 'sampled';
  /** These are x, y, z of each point, from the move's start to its end. */
  readonly points: Float64Array;
}

/** Strokes straight down and up again. Each starts its feed at `start`. */
export interface Strokes {
  readonly holes: readonly { x: number; y: number; start: number; bottom: number }[];
  readonly taps?: boolean;
  readonly peck?: number;
  /** The tool waits this many seconds at the bottom. */
  readonly dwell?: number;
}

export interface CycleMove extends Fed, Strokes {
  readonly kind: 'cycle';
  /** The tool crosses from hole to hole at this height. */
  readonly clear: number;
}

export type Move = LineMove | ArcMove | SampledMove | CycleMove;

/** The coordinates that moves are given in. */
export interface WorkFrame {
  /** Work zero, in the part's coordinates. */
  readonly zero: Point;
}

/** One operation, linked. It starts and ends at the safe height. */
export interface Toolpath {
  readonly strategy: string;
  readonly tool: Tool;
  readonly feeds: Feeds;
  readonly frame: WorkFrame;
  readonly start: Point;
  readonly moves: readonly Move[];
  /** How far the posted moves may stray from these. */
  readonly fit: number;
  /** The minimum length out of the holder at which that clears the stock. */
  readonly stickout: number;
}
