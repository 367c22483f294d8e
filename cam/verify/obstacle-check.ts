import { length3 } from '../../kernel/geometry/scalar.js';
import { distanceToPackedSegment } from '../../kernel/geometry/segment.js';
import type { Range, Task } from '../../kernel/threads/pool.js';
import type { Motion } from '../gcode/motion.js';
import type { PermittedOvercut } from '../setup/permitted-overcut.js';
import { cylinder, shrunk, type OffsetProfile, type Profile } from '../tooling/profile.js';
import { collarsOf, fluteLength, profileOf, type Tool } from '../tooling/tool.js';
import { measured, type FindingKind, type Findings } from './finding.js';
import { isInside, nodesNear, touches, WHOLE_TREE } from './obstacle-search.js';
import type { ObstacleTree } from './obstacle-tree.js';
import { type Zone, zonesOf } from './overcut-zone.js';
import { SweptBody } from './swept-body.js';

export interface ObstacleCheck {
  readonly tree: ObstacleTree;
  readonly motion: Motion;
  readonly tools: readonly Tool[];
  readonly tolerance: number;
  /** Where the cutter may go further in, and how far it may stray from there. */
  readonly zones?: { readonly overcuts: readonly PermittedOvercut[]; readonly tolerance: number };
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

const MIN_GROUPED = 4;

const body = new SweptBody();

const aside = new Float64Array(6);
const AXIS_ALONE = cylinder(0);
const SIDES = [
  [0, 0],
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
  return touches(tree, sweep(tree, shapeOf(piece, depth), piece.end, points, at), WHOLE_TREE);
}

function shapeOf({ profile, start }: Piece, depth: number): OffsetProfile {
  const { radius, corner, rise, tip } = shrunk(profile, depth);
  return { radius, corner, rise, tip: tip + start };
}

/** The body is cut off just above the obstacle, which keeps the search well conditioned. */
function sweep(
  tree: ObstacleTree,
  shape: OffsetProfile,
  end: number,
  points: Float64Array,
  at: number,
): SweptBody {
  const headroom = tree.top - Math.min(points[at + 2], points[at + 5]);
  return body.set(shape, Math.min(end, headroom + shape.corner + 1), points, at);
}

const zonesByCheck = new WeakMap<ObstacleCheck, Zone[]>();

/**
 * Whether the cutter's going into the part was declared. It must keep to the zone, and be clear
 * once it is raised out of the cut, so that nothing that stands beside the zone is forgiven.
 */
function isAllowed(check: ObstacleCheck, piece: Piece, segment: number): boolean {
  const { tree, motion, tools, tolerance, zones } = check;
  if (piece.kind !== 'gouge' || !zones?.overcuts.length) return false;
  if (!zonesByCheck.has(check))
    zonesByCheck.set(check, zonesOf(zones.overcuts, tools, zones.tolerance));
  const move = motion.points.subarray(3 * segment, 3 * segment + 6);
  const isClear = (shape: Piece, heightOf: (z: number) => number): boolean =>
    !meets(
      tree,
      shape,
      tolerance,
      move.map((value, at) => (at % 3 === 2 ? heightOf(value) : value)),
      0,
    );
  return (zonesByCheck.get(check) ?? []).some((zone) => {
    const { tool, top, depth } = zone.overcut;
    if (tool !== motion.tools[segment] || !zone.holds(move)) return false;
    if (top === undefined) return isClear(piece, (z) => z + depth);
    const above = { ...piece, profile: cylinder(zone.radiusAtTop(Math.max(move[2], move[5]))) };
    return isClear(above, (z) => Math.max(z, top)) && isClear(piece, (z) => Math.max(z, top));
  });
}

/** The segments in a range during which any part of the tool goes too far into the obstacle. */
export const findContacts: Task<ObstacleCheck, Range, number[]> = {
  name: 'findContacts',
  run(check, [start, end]) {
    const { tools } = check.motion;
    const contacts = new Set<number>();
    for (let first = start, next = start; first < end; first = next) {
      while (next < end && tools[next] === tools[first]) next++;
      const tool = check.tools.find(({ number }) => number === tools[first]);
      for (const piece of tool ? outlineOf(tool) : [])
        searchRun(check, piece, [first, next], contacts);
    }
    return [...contacts].sort((a, b) => a - b);
  },
};

/**
 * Neighbouring moves pass the same triangles. So a run of them is first taken as its chord, swollen
 * to hold them all, and each half of the run searches only the nodes that this may touch.
 */
function searchRun(check: ObstacleCheck, piece: Piece, run: Range, contacts: Set<number>): void {
  const { tree, tolerance } = check;
  const { points } = check.motion;
  const pointed = piece.profile.rise > 0;
  const shape = shapeOf(piece, pointed ? 0 : tolerance);
  const chord = new Float64Array(6);

  function search(first: number, end: number, roots: readonly number[]): void {
    if (end - first > MIN_GROUPED) {
      const stray = chordOver(points, first, end, chord);
      const length = length3(chord[3] - chord[0], chord[4] - chord[1], chord[5] - chord[2]);
      const swollen = sweep(tree, shape, piece.end, chord, 0).swell(stray);
      const near = nodesNear(
        tree,
        swollen,
        roots,
        length / 2 + 4 * stray + piece.profile.radius / 4,
      );
      if (near.length === 0) return;
      const middle = (first + end) >> 1;
      search(first, middle, near);
      return search(middle, end, near);
    }
    for (let segment = first; segment < end; segment++) {
      if (!touches(tree, sweep(tree, shape, piece.end, points, 3 * segment), roots)) continue;
      if (
        (!pointed || sinks(check, piece, segment, tolerance)) &&
        !isAllowed(check, piece, segment)
      )
        contacts.add(segment);
    }
  }
  search(...run, WHOLE_TREE);
}

/** Writes the chord from one point to another, and returns how far those between stray from it. */
function chordOver(points: Float64Array, first: number, last: number, chord: Float64Array): number {
  for (let axis = 0; axis < 3; axis++) {
    chord[axis] = points[3 * first + axis];
    chord[axis + 3] = points[3 * last + axis];
  }
  let stray = 0;
  for (let point = first + 1; point < last; point++)
    stray = Math.max(stray, distanceToPackedSegment(points, 3 * point, chord));
  return stray;
}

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
    if (!sinks(check, piece, segment, tolerance) || isAllowed(check, piece, segment)) continue;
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
