import { InputError } from '../../errors/input-error.js';
import { directionIn, phaseOf, placeIn, type Frame } from '../../geometry/frame.js';
import type { Loop, PlanarFace } from '../../geometry/planar/arrangement.js';
import {
  besideOf,
  directionOn,
  flattened,
  pointOn,
  shareAt,
  type Segment,
} from '../../geometry/planar/curve.js';
import { meetingsOf } from '../../geometry/planar/meetings.js';
import type { Piece } from '../../geometry/planar/pieces.js';
import { DEGREE, shortNumber } from '../../geometry/scalar.js';
import { minBy } from '../../geometry/search.js';
import { along, times, unit } from '../../geometry/vector.js';
import {
  distance2d,
  heading,
  dot2d,
  leftOf,
  toward,
  cross2d,
  type Vec,
} from '../../geometry/vector2.js';
import type { Face, Solid } from '../solid.js';
import type { Surface } from '../surface.js';
import { Builder } from './builder.js';

/** Closed areas in a plane. */
export interface Profile {
  readonly frame: Frame;
  readonly patches: readonly PlanarFace[];
}

export interface Extent {
  /** Heights above the profile's plane. Either may be the greater. */
  readonly start: number;
  readonly end: number;
  /** Degrees by which the sides lean in, with distance from the profile's plane. */
  readonly draft: number;
}

/** Its faces are `start`, `end`, and a `side` for each curve. */
export function extruded(
  { frame, patches }: Profile,
  { start, end, draft }: Extent,
  chordTolerance: number,
): Solid {
  const builder = new Builder();
  const slope = Math.tan(draft * DEGREE);
  const heights = slope !== 0 && start * end < 0 ? [start, 0, end] : [start, end];
  for (const patch of patches) {
    const levels = heights.map((height) => {
      const flat = patch.map((loop) =>
        inset(loop, slope * Math.abs(height), chordTolerance, phaseOf(frame)),
      );
      return {
        flat: flat.map((pieces) => pieces.flat()),
        counts: flat,
        vertices: flat.map((pieces) =>
          pieces.flat().map((point) => builder.vertex(...placeIn(frame, point, height))),
        ),
      };
    });
    for (const [name, height, level] of [
      ['start', start, levels[0]],
      ['end', end, levels[levels.length - 1]],
    ] as const) {
      builder.startFace({
        name,
        surface: { type: 'plane', point: placeIn(frame, [0, 0], height), axis: frame.normal },
      });
      builder.cap(level.flat, level.vertices, name === 'start');
    }
    levels.slice(1).forEach((upper, band) => {
      const lean = slope * Math.sign(heights[band] + heights[band + 1]);
      patch.forEach((loop, at) => {
        const [below, above] = [levels[band].vertices[at], upper.vertices[at]];
        let corner = 0;
        loop.forEach((piece, index) => {
          builder.startFace(sideOf(piece, frame, lean, heights.length === 3 && band === 0));
          for (const last = corner + upper.counts[at][index].length; corner < last; corner++) {
            const next = (corner + 1) % below.length;
            builder.quad(below[corner], below[next], above[next], above[corner]);
          }
        });
      });
    });
    builder.closeShell();
  }
  return builder.finish();
}

function sideOf(
  { id, segment, isChord }: Piece,
  frame: Frame,
  lean: number,
  isBehind: boolean,
): Face {
  return {
    name: `${isBehind ? 'back' : 'side'} ${id}`,
    surface: isChord ? { type: 'freeform' } : surfaceOver(segment, frame, lean),
  };
}

/** `lean` is how far the side moves to its left for each millimetre of height. */
function surfaceOver(segment: Segment, frame: Frame, lean: number): Surface {
  if (segment.kind === 'line') {
    const left = directionIn(frame, leftOf(directionOn(segment, 0)));
    return {
      type: 'plane',
      point: placeIn(frame, segment.from),
      axis: unit(along(times(left, -1), frame.normal, lean)),
    };
  }
  const { centre, radius, sweep } = segment;
  if (lean === 0)
    return { type: 'cylinder', point: placeIn(frame, centre), axis: frame.normal, radius };
  const spread = -Math.sign(sweep) * lean;
  return {
    type: 'cone',
    point: placeIn(frame, centre, -radius / spread),
    axis: times(frame.normal, Math.sign(spread)),
    halfAngle: Math.atan(Math.abs(spread)) / DEGREE,
  };
}

/** For each piece, its points but the last, when the whole loop is moved to its left. */
function inset(loop: Loop, by: number, chordTolerance: number, phase: number): Vec[][] {
  const corners = loop.map(({ segment }, at) =>
    cornerBetween((loop.at(at - 1) as Piece).segment, segment, by),
  );
  return loop.map(({ segment, isChord }, at) => {
    const between = flattened(segment, chordTolerance, phase).slice(1, -1);
    if (by === 0) return [corners[at], ...between];
    const moved = besideOf(segment, by);
    const end = corners[(at + 1) % loop.length];
    if (
      moved.kind === 'arc'
        ? moved.radius <= 0
        : !isChord && dot2d(heading(corners[at], end), directionOn(segment, 0)) <= 0
    )
      throw closesUp(segment);
    const onMoved = (point: Vec): Vec => pointOn(moved, shareAt(segment, point));
    if (loop.length === 1) return [corners[at], ...between.map(onMoved)];
    // A point that a corner has overtaken joins that corner.
    const [first, last] = [shareAt(moved, corners[at]), shareAt(moved, end)];
    return [
      corners[at],
      ...between.map((point) =>
        shareAt(segment, point) < first
          ? corners[at]
          : shareAt(segment, point) > last
            ? end
            : onMoved(point),
      ),
    ];
  });
}

function cornerBetween(before: Segment, after: Segment, by: number): Vec {
  const corner = before.kind === 'line' ? before.to : pointOn(after, 0);
  const straightOn = toward(corner, leftOf(directionOn(after, 0)), by);
  if (by === 0 || Math.abs(cross2d(directionOn(before, 1), directionOn(after, 0))) < 1e-4)
    return straightOn;
  const meeting = minBy(meetingsOf(besideOf(before, by), besideOf(after, by)), (point) =>
    distance2d(point, straightOn),
  );
  if (meeting) return meeting;
  throw closesUp(after);
}

function closesUp(segment: Segment): InputError {
  const [x, y] = pointOn(segment, 0.5).map((value) => shortNumber(value, 2));
  return new InputError(
    `its draft closes up the side at (${x}, ${y}) in the sketch. Give less draft, or less distance.`,
  );
}
