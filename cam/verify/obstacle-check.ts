import type { Range, Task } from '../../kernel/pool.js';
import type { Motion } from '../gcode/motion.js';
import { cylinder, shrunk, type Profile } from '../tools/profile.js';
import { collarsOf, fluteLength, profileOf, type Tool } from '../tools/tool.js';
import { measured, type FindingKind, type Findings } from './finding.js';
import { isInside, touches } from './obstacle-search.js';
import type { ObstacleTree } from './obstacle-tree.js';
import { SweptBody } from './swept-body.js';

export interface ObstacleCheck {
  readonly tree: ObstacleTree;
  readonly motion: Motion;
  readonly tools: readonly Tool[];
  readonly tolerance: number;
}

/** One convex piece of a tool, from `start` above the tip to `end`. */
interface Piece {
  readonly kind: 'gouge' | 'shank' | 'holder';
  readonly profile: Profile;
  readonly start: number;
  readonly end: number;
}

/**
 * The cutter is taken to go up for ever, as its shank and the spindle do. So a move wholly inside
 * a part still crosses the surface above it, whether or not that surface is closed.
 */
function outlineOf(tool: Tool): Piece[] {
  const wider = collarsOf(tool).filter(({ radius }) => radius > tool.diameter / 2);
  return [
    { kind: 'gouge', profile: profileOf(tool), start: 0, end: Infinity },
    ...wider.map(({ kind, radius, height }) => ({
      kind,
      profile: cylinder(radius),
      start: height,
      end: Infinity,
    })),
  ];
}

const body = new SweptBody();

const aside = new Float64Array(6);
const AXIS_ALONE = cylinder(0);
const SIDES = [
  [1.5, 0],
  [-1.5, 0],
  [0, 1.5],
  [0, -1.5],
];

/** Whether a piece of the tool goes more than `depth` into the obstacle during a segment. */
function sinks(check: ObstacleCheck, piece: Piece, segment: number, depth: number): boolean {
  const { points } = check.motion;
  if (meets(check.tree, piece, depth, points, 3 * segment)) return true;
  if (piece.profile.rise === 0) return false;
  // Shrinking takes more than `depth` off a sharp point, so the point is tried by itself. It is
  // truly in if it stays in when moved aside, which a point that grazes a steep slope does not.
  const point = { ...piece, profile: AXIS_ALONE };
  return SIDES.every((side) => {
    for (let at = 0; at < 6; at++)
      aside[at] = points[3 * segment + at] + check.tolerance * (side[at % 3] ?? 0);
    return meets(check.tree, point, depth, aside, 0);
  });
}

function meets(
  tree: ObstacleTree,
  piece: Piece,
  depth: number,
  points: Float64Array,
  at: number,
): boolean {
  const headroom = tree.top - Math.min(points[at + 2], points[at + 5]);
  if (headroom < piece.start + depth) return false;
  const { radius, corner, rise, tip } = shrunk(piece.profile, depth);
  const shape = { radius, corner, rise, tip: tip + piece.start };
  return touches(tree, body.set(shape, Math.min(piece.end, headroom + corner + 1), points, at));
}

/** The segments in a range during which any part of the tool goes too far into the obstacle. */
export const findContacts: Task<ObstacleCheck, Range, number[]> = {
  name: 'findContacts',
  run(check, [start, end]) {
    const outlines = new Map(check.tools.map((tool) => [tool.number, outlineOf(tool)]));
    const contacts: number[] = [];
    for (let segment = start; segment < end; segment++) {
      const pieces = outlines.get(check.motion.tools[segment]) ?? [];
      if (pieces.some((piece) => sinks(check, piece, segment, check.tolerance)))
        contacts.push(segment);
    }
    return contacts;
  },
};

/** Says which part of the tool made a contact, and how deep it went. */
export function describeContact(
  check: ObstacleCheck,
  segment: number,
  obstacle: 'part' | 'fixture',
  findings: Findings,
): void {
  const { motion, tolerance } = check;
  const tool = check.tools.find(({ number }) => number === motion.tools[segment]);
  if (!tool) return;
  const line = motion.lines[segment];
  for (const piece of outlineOf(tool)) {
    if (!sinks(check, piece, segment, tolerance)) continue;
    const member =
      piece.kind !== 'gouge'
        ? piece.kind
        : cutsWithFlutes(check, tool, segment)
          ? 'cutter'
          : 'shank';
    const kind: FindingKind =
      obstacle === 'fixture' ? 'fixture' : member === 'cutter' ? 'gouge' : member;
    if (!findings.wants(kind, line)) continue;
    const depth = depthOf(check, piece, segment);
    findings.add(measured(kind, line, depth, `the ${member} goes into the ${obstacle}`));
  }
}

function cutsWithFlutes(check: ObstacleCheck, tool: Tool, segment: number): boolean {
  const profile = profileOf(tool);
  const flutes: Piece = { kind: 'gouge', profile, start: 0, end: fluteLength(tool) };
  if (sinks(check, flutes, segment, check.tolerance)) return true;
  // Flutes that meet no surface are wholly inside or wholly outside.
  const [x, y, z] = check.motion.points.subarray(3 * segment, 3 * segment + 3);
  return isInside(check.tree, x, y, z + flutes.end / 2);
}

/** How much the piece must shrink to come clear, by doubling and then halving. */
function depthOf(check: ObstacleCheck, piece: Piece, segment: number): number {
  let within = check.tolerance;
  while (sinks(check, piece, segment, 2 * within)) within *= 2;
  let clear = 2 * within;
  while (clear - within > Math.max(5e-5, 1e-5 * clear)) {
    const middle = (within + clear) / 2;
    if (sinks(check, piece, segment, middle)) within = middle;
    else clear = middle;
  }
  return (within + clear) / 2;
}
