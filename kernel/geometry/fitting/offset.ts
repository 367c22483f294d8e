import { InputError } from '../../errors/input-error.js';
import { graded, middlesWhere } from '../nurbs/approximate.js';
import { byArcLength, type ArcLengthCurve } from '../nurbs/arc-length.js';
import { controlAt, withControlsMoved } from '../nurbs/controls.js';
import { curvaturesOf, offsetTangents } from '../nurbs/curvature.js';
import { clamped, curvePoint, isLoop, type NurbsCurve } from '../nurbs/curve.js';
import { countOf, domainOf, evenly } from '../nurbs/knots.js';
import { curveProjector, Projector } from '../nurbs/nearest.js';
import { normalOf, type NurbsSurface, periodsOf, regularJet } from '../nurbs/surface.js';
import { placeText, pointSetOf } from '../point-set.js';
import { DEGREE, shortNumber } from '../scalar.js';
import { along, cross, distance, dot, type Point, subtract, unit } from '../vector.js';
import type { Vec } from '../vector2.js';
import { fitCurve } from './curve-fit.js';
import { fitGrid } from './grid-fit.js';

// Offsets: points and normals are taken from the true offset, more of them until a fit stays on it.

const MAX_ROUNDS = 9;

/** To the left of a curve, as it is seen from where `up` points. It keeps within `tolerance`. */
export function offsetCurve(
  curve: NurbsCurve,
  by: number,
  up: Point,
  tolerance: number,
): NurbsCurve {
  const path = byArcLength(curve);
  const leftAt = (share: number): Point => unit(cross(up, path.velocityAt(share)));
  const placeAt = (share: number): Point => along(path.at(share), leftAt(share), by);
  const isClosed = isLoop(curve);
  checkSmooth(path, isClosed);
  let shares = evenly([0, 1], 8);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const points = shares.map(placeAt);
    const fold = shares.findIndex(
      (share, at) =>
        at > 0 &&
        dot(
          subtract(points[at], points[at - 1]),
          subtract(path.at(share), path.at(shares[at - 1])),
        ) <= 0,
    );
    if (fold > 0) throw tooTight(by, path.at(shares[fold]));
    const fitted = fitCurve(pointSetOf(points, shares.map(leftAt)), isClosed).curve;
    const nearest = curveProjector(fitted);
    const strays = (place: Point): boolean =>
      distance(curvePoint(fitted, nearest(place)), place) > tolerance;
    const more = middlesWhere(shares, (share) => strays(placeAt(share)));
    if (more.length === 0) return clamped(fitted);
    shares = graded([...shares, ...more]);
  }
  throw unfollowed(tolerance);
}

/** Offsets a surface to its front. The result has much the same parameters. */
export function offsetSurface(surface: NurbsSurface, by: number, tolerance: number): NurbsSurface {
  const placeAt = (at: Vec): Point => offsetTangents(regularJet(surface, at), by).point;
  let stops = surface.bases.map((basis) => evenly(domainOf(basis), 5));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const jets = stops[0].flatMap((u) => stops[1].map((v) => regularJet(surface, [u, v])));
    const moved = jets.map((jet) => offsetTangents(jet, by));
    const fold = jets.find((jet) => by * curvaturesOf(jet)[by > 0 ? 'minimum' : 'maximum'] <= -1);
    if (fold) throw tooTight(by, fold.point);
    const data = pointSetOf(
      moved.map(({ point }) => point),
      jets.map(normalOf),
    );
    const fitted = fitGrid(data, stops[1].length, stops).surface;
    const projector = Projector.of(fitted);
    const strays = (at: Vec): boolean =>
      distance(projector.footFrom(placeAt(at), at).jet.point, placeAt(at)) > tolerance / 2;
    const more = [
      middlesWhere(stops[0], (u) => stops[1].some((v) => strays([u, v]))),
      middlesWhere(stops[1], (v) => stops[0].some((u) => strays([u, v]))),
    ];
    if (more.flat().length === 0) return closedLike(surface, fitted);
    stops = stops.map((own, axis) => graded([...own, ...more[axis]]));
    if (stops[0].length * stops[1].length > 20_000) break;
  }
  throw unfollowed(tolerance);
}

/** The two sides of a seam are fitted apart, and are made one again. */
function closedLike(original: NurbsSurface, fitted: NurbsSurface): NurbsSurface {
  const [rows, columns] = fitted.bases.map(countOf);
  const [wrapsU, wrapsV] = periodsOf(original).map((period) => Number(period > 0));
  return withControlsMoved(fitted, (_, index) =>
    controlAt(
      fitted.controls,
      (Math.floor(index / columns) % (rows - wrapsU)) * columns +
        ((index % columns) % (columns - wrapsV)),
    ),
  );
}

function checkSmooth(path: ArcLengthCurve, isClosed: boolean): void {
  const corner = path.joints.slice(isClosed ? 0 : 1, -1).find((joint) => {
    const [before, after] = [(joint || 1) - 1e-9, joint + 1e-9].map((share) =>
      unit(path.velocityAt(share)),
    );
    return distance(before, after) > DEGREE;
  });
  if (corner !== undefined)
    throw new InputError(
      `the curve has a corner at ${placeText(path.at(corner))}. Round it, or offset it in its sketch.`,
    );
}

function tooTight(by: number, place: Point): InputError {
  return new InputError(
    `at ${placeText(place)} it bends more tightly than ${shortNumber(Math.abs(by))} mm, and the offset would fold over. Give a smaller distance.`,
  );
}

function unfollowed(tolerance: number): InputError {
  return new InputError(
    `the offset did not converge to within ${shortNumber(tolerance, 6)} mm. Smooth any crease, or give a smaller distance.`,
  );
}
