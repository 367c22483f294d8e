import { InputError } from '../../errors/input-error.js';
import { approximated, type SurfaceFunction } from '../../geometry/nurbs/approximate.js';
import { byArcLength, type ArcLengthCurve, sharedJoints } from '../../geometry/nurbs/arc-length.js';
import {
  curveEnds,
  curveIn,
  curveJet,
  endToEnd,
  type NurbsCurve,
  reversedCurve,
} from '../../geometry/nurbs/curve.js';
import { hermitePoint } from '../../geometry/nurbs/interpolate.js';
import { basisOver, domainOf, jointsOf } from '../../geometry/nurbs/knots.js';
import type { NurbsSurface } from '../../geometry/nurbs/surface.js';
import { placeText } from '../../geometry/point-set.js';
import { clamp, DEGREE, length2 } from '../../geometry/scalar.js';
import { minBy } from '../../geometry/search.js';
import { along, lerp, distance, dot, type Point, subtract, unit } from '../../geometry/vector.js';

// A patch between sides of any number of segments (Shiotani, 3.4): two lofts, each between a pair of
// opposite sides, blended by Brown's weights. It needs no twist vectors.

/** Ends this near are joined, in millimetres. */
const JOIN = 0.01;
/** A joint that turns by more than this is a corner of the patch. */
const CORNER = 5 * DEGREE;

/**
 * Fills a loop of curves, given in any order and direction. With three corners, one side shrinks to
 * a point. With more than four, the flattest become cusps within sides.
 */
export function patchWithin(curves: readonly NurbsCurve[], tolerance: number): NurbsSurface {
  const [bottom, right, ...rest] = sidesOf(endToEnd(inLoop(curves)));
  const [left, top = pointSide(curveEnds(right)[1])] = rest
    .reverse()
    .map((side) => byArcLength(reversedCurve(side)));
  const [acrossV, acrossU] = [
    [byArcLength(bottom), top],
    [left, byArcLength(right)],
  ];
  const blend: SurfaceFunction = ([s, t]) => {
    const [nearS, nearT] = [(s * (1 - s)) ** 2, (t * (1 - t)) ** 2];
    return lerp(
      loftPoint(acrossU, acrossV, t, s),
      loftPoint(acrossV, acrossU, s, t),
      nearS / (nearS + nearT || 1),
    );
  };
  return approximated(blend, [sharedJoints(acrossV), sharedJoints(acrossU)], tolerance);
}

/** Ferguson's cubic from one side to the opposite. Its tangents change evenly from those of one rail to the other's. */
function loftPoint(
  [from, to]: ArcLengthCurve[],
  rails: ArcLengthCurve[],
  share: number,
  across: number,
): Point {
  const tangentAt = (end: number): Point =>
    lerp(rails[0].velocityAt(end), rails[1].velocityAt(end), share * share * (3 - 2 * share));
  return hermitePoint(
    eased(from, share, across),
    tangentAt(0),
    eased(to, share, 1 - across),
    tangentAt(1),
    across,
  );
}

/** A side as it is felt at a depth into the patch: each cusp is rounded off, or it would crease the patch right across. */
function eased(side: ArcLengthCurve, share: number, depth: number): Point {
  return side.joints.slice(1, -1).reduce((place, joint) => {
    const [reach, away] = [Math.min(joint, 1 - joint), Math.abs(share - joint)];
    const turn = subtract(side.velocityAt(joint + 1e-9), side.velocityAt(joint - 1e-9));
    const fade = Math.max(0, 1 - (away / reach) ** 2) ** 3;
    return along(place, turn, (fade * (length2(away, reach * depth) - away)) / 2);
  }, side.at(share));
}

function pointSide(point: Point): ArcLengthCurve {
  return { length: 0, joints: [0, 1], at: () => point, velocityAt: () => [0, 0, 0] };
}

/** Head to tail, from the first. */
function inLoop(curves: readonly NurbsCurve[]): NurbsCurve[] {
  const [loop, left] = [[curves[0]], curves.slice(1)];
  for (;;) {
    const [, end] = curveEnds(loop[loop.length - 1]);
    const startsHere = (curve: NurbsCurve): boolean => distance(curveEnds(curve)[0], end) <= JOIN;
    if (left.length === 0 && startsHere(loop[0])) return loop;
    const next = left.findIndex((curve) => startsHere(curve) || startsHere(reversedCurve(curve)));
    if (next < 0)
      throw new InputError(
        `its sides do not close: nothing joins the end at ${placeText(end)}. Move it, or add a side.`,
      );
    const [curve] = left.splice(next, 1);
    loop.push(startsHere(curve) ? curve : reversedCurve(curve));
  }
}

/** Three or four, in order round the loop. */
function sidesOf(loop: NurbsCurve): NurbsCurve[] {
  const [, lap] = domainOf(loop);
  const turnAt = (joint: number): number => {
    const [before, after] = [(joint || lap) - 1e-9 * lap, joint].map((at) =>
      unit(curveJet(loop, at).velocity),
    );
    return Math.acos(clamp(dot(before, after), -1, 1));
  };
  const sharp = [0, ...jointsOf(loop)].filter((joint) => turnAt(joint) > CORNER);
  if (sharp.length < 3)
    throw new InputError(
      `its outline has ${sharp.length === 1 ? 'one corner' : `${sharp.length} corners`}. A patch needs three or more; between two sides, use a skin.`,
    );
  const corners = sharp.length > 4 ? bestFour(sharp, turnAt, lap) : sharp;
  const part = (from: number, to: number): NurbsCurve[] =>
    from < to ? [curveIn(loop, basisOver(loop, [from, to]))] : [];
  return corners.map((from, at) =>
    endToEnd(
      at + 1 < corners.length
        ? part(from, corners[at + 1])
        : [...part(from, lap), ...part(0, corners[0])],
    ),
  );
}

/** Drops the corner that turns least, and has the shortest sides to join, until four are left. */
function bestFour(corners: number[], turnAt: (joint: number) => number, lap: number): number[] {
  const kept = [...corners];
  while (kept.length > 4) {
    const worth = (at: number): number =>
      turnAt(kept[at]) * ((kept[(at + 1) % kept.length] - (kept.at(at - 1) as number) + lap) % lap);
    kept.splice(minBy(kept.keys(), worth) ?? 0, 1);
  }
  return kept;
}
