import { type BodyView, viewOfMesh } from '../display/body-view.js';
import { boundsOf, type Box } from '../geometry/box.js';
import { curvaturesOf } from '../geometry/nurbs/curvature.js';
import {
  chordsOf,
  curvatureVector,
  curveJet,
  curvePoint,
  type NurbsCurve,
} from '../geometry/nurbs/curve.js';
import { domainOf, evenly } from '../geometry/nurbs/knots.js';
import { curveProjector } from '../geometry/nurbs/nearest.js';
import {
  normalOf,
  type NurbsSurface,
  parametersAt,
  regularJet,
  transposed,
} from '../geometry/nurbs/surface.js';
import { pointsIn } from '../geometry/point-set.js';
import { range } from '../geometry/scalar.js';
import { distance, times } from '../geometry/vector.js';
import { signedDistanceOf } from '../solid/topology/signed-distance.js';
import type { Figure } from './features/feature.js';

/** The curves that are drawn on a surface, each way. */
const COMBED_LINES = 3;
const COMB_TEETH = 120;

/** All that a window needs to draw curves and surfaces. */
export interface FigureView {
  readonly surfaces?: BodyView;
  /** Each is x, y, z of its points. */
  readonly curves: readonly Float32Array[];
  /** A comb runs along a curve or a parameter line. It holds each place, and then its curvature as a vector. */
  readonly combs: readonly Float32Array[];
  readonly handles?: Figure['handles'];
  readonly cloud?: Float32Array;
  /** What it was made to pass through, and how far each point is in front of it. */
  readonly data?: { readonly points: Float32Array; readonly deviations: Float32Array };
  readonly bounds: Box;
}

export function viewOfFigure(figure: Figure, chordTolerance: number): FigureView {
  const { curves, sewn, patches, handles, data, cloud } = figure;
  const lines = curves.map((curve) => Float32Array.from(chordsOf(curve, chordTolerance).flat()));
  const surfaces = sewn && viewOfMesh(sewn);

  return {
    surfaces,
    curves: lines,
    combs: [
      ...curves.map(combOf),
      ...patches.flatMap(({ surface, trims }) => (trims.length > 0 ? [] : combsOn(surface))),
    ],
    handles,
    data: data && {
      points: Float32Array.from(data),
      deviations: figure.deviations ?? deviationsOf(figure, data),
    },
    cloud: cloud && Float32Array.from(cloud),
    bounds: boundsOf([
      ...(surfaces?.bounds.flat() ?? []),
      ...[...lines, cloud ?? data ?? []]
        .filter(({ length }) => length > 0)
        .flatMap((points) => boundsOf(points).flat()),
    ]),
  };
}

/** These combs show the curvature that is the surface's own, and not that of a line within it. */
function combsOn(surface: NurbsSurface): Float32Array[] {
  return [surface, transposed(surface)].flatMap((own) =>
    range(COMBED_LINES).map((line) => {
      const jets = evenly([0, 1], COMB_TEETH / 3).map((share) =>
        regularJet(own, parametersAt(own, [share, (line + 0.5) / COMBED_LINES])),
      );
      return Float32Array.from(
        jets.flatMap((jet) => [...jet.point, ...times(normalOf(jet), -curvaturesOf(jet).alongU)]),
      );
    }),
  );
}

function combOf(curve: NurbsCurve): Float32Array {
  const jets = evenly(domainOf(curve), COMB_TEETH).map((parameter) => curveJet(curve, parameter));
  return Float32Array.from(jets.flatMap((jet) => [...jet.point, ...curvatureVector(jet)]));
}

/** A curve has no front, so from one they are plain distances. */
function deviationsOf(
  { curves: [curve], patches: [patch] }: Figure,
  data: Float64Array,
): Float32Array {
  const points = pointsIn(data);
  const gauge = patch && signedDistanceOf({ type: 'freeform', spline: patch.surface });
  if (gauge) return Float32Array.from(points, (point) => gauge(point).distance);
  const nearest = curveProjector(curve);
  return Float32Array.from(points, (point) => distance(point, curvePoint(curve, nearest(point))));
}
