import type { Task } from '../../kernel/threads/pool.js';
import { cutStock } from '../linking/cut-stock.js';
import { clearLevel } from '../operations/clearing.js';
import { followTracks } from '../operations/parallel.js';
import { findCreases } from '../operations/pencil.js';
import { drapeLine } from '../operations/scallop.js';
import { traceLevel } from '../operations/waterline.js';
import { writeMoves } from '../posts/moves.js';
import { replay } from '../simulate/playback.js';
import { findContacts } from '../verify/obstacle-check.js';
import { cutAndCheck } from '../verify/stock-check.js';

/** Everything that a pool may be asked to run on another thread. */
export const TASKS: readonly Task<never, never, unknown>[] = [
  clearLevel,
  followTracks,
  traceLevel,
  findCreases,
  drapeLine,
  cutStock,
  writeMoves,
  findContacts,
  cutAndCheck,
  replay,
];
