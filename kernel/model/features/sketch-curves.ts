import { pathsOf } from '../../drafting/outlines.js';
import { InputError } from '../../errors/input-error.js';
import { fitCurve } from '../../geometry/fitting/curve-fit.js';
import { directionIn, type Frame, placeIn } from '../../geometry/frame.js';
import { exactArc, straight } from '../../geometry/nurbs/arcs.js';
import { clamped, endToEnd, type NurbsCurve } from '../../geometry/nurbs/curve.js';
import type { Curve } from '../../geometry/planar/curve.js';
import { pointSetOf } from '../../geometry/point-set.js';
import { distance2d, leftOf, polar } from '../../geometry/vector2.js';

/** Curves of a sketch that join end to end, as one spline in space. Lines and arcs stay exact. */
export function splineOfSketch(frame: Frame, curves: readonly Curve[]): NurbsCurve {
  const paths = pathsOf(curves);
  if (paths.length !== 1)
    throw new InputError(
      paths.length === 0
        ? 'its sketch is empty. Draw a curve in it.'
        : `its sketch has ${paths.length} separate curves. Join them, or make the others construction lines.`,
    );
  const pieces = paths[0].curves.map((curve) => splineOfCurve(frame, curve));
  return pieces.length === 1 ? pieces[0] : endToEnd(pieces);
}

function splineOfCurve(frame: Frame, curve: Curve): NurbsCurve {
  if (curve.kind === 'line') return straight(placeIn(frame, curve.from), placeIn(frame, curve.to));
  if (curve.kind === 'arc') {
    const spoke = polar([0, 0], curve.radius, curve.start);
    return exactArc(
      placeIn(frame, curve.centre),
      directionIn(frame, spoke),
      directionIn(frame, leftOf(spoke)),
      curve.sweep,
    );
  }
  // The ends of a smooth curve's chords lie on it.
  const points = curve.points.filter(
    (point, at, all) => at === 0 || distance2d(point, all[at - 1]) > 1e-5,
  );
  const isClosed = points.length > 3 && distance2d(points[0], points[points.length - 1]) < 1e-6;
  return clamped(
    fitCurve(pointSetOf(points.map((point) => placeIn(frame, point))), isClosed).curve,
  );
}
