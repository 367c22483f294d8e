import { z } from 'zod';
import { InputError, quote, withPlace } from '../../errors/input-error.js';
import { bodyName } from '../../expressions/fields.js';
import { readPoints } from '../../formats/points/point-files.js';
import type { Misses } from '../../geometry/fitting/normals.js';
import type { NurbsCurve } from '../../geometry/nurbs/curve.js';
import type { NurbsSurface } from '../../geometry/nurbs/surface.js';
import { broughtNear, type PointSet } from '../../geometry/point-set.js';
import { LARGEST_COORDINATE, type Unit } from '../../geometry/units.js';
import { type Patch, wholePatch } from '../../solid/surfacing/patch.js';
import { sewnMeshOf } from '../../solid/surfacing/sewn-mesh.js';
import type { FeatureContext, Figure, FeatureResult, Reading } from './feature.js';
import { bytesOf } from './import.js';
import { splineOfSketch } from './sketch-curves.js';

// What the features that make curves and surfaces have in common.

export const figureNames = {
  curve: bodyName.meta({
    control: 'curve',
    description: 'A curve, or a sketch of one unbroken line',
  }),
  curves: (fewest: number, maximum = 100) =>
    z
      .array(bodyName)
      .min(fewest)
      .max(maximum)
      .meta({ control: 'curves', description: 'Curves, or sketches of one unbroken line each' }),
  surface: bodyName.meta({ control: 'surface' }),
  surfaces: (fewest: number, maximum = 100) =>
    z.array(bodyName).min(fewest).max(maximum).meta({ control: 'surfaces' }),
};

export const side = z.enum(['front', 'back']);

/** How near a spline keeps to the shape that it stands for. Triangles then take up the rest. */
export function splineTolerance({ chordTolerance }: FeatureContext): number {
  return Math.min(chordTolerance / 10, 0.001);
}

export function curveFigure(curves: readonly NurbsCurve[], more?: Partial<Figure>): FeatureResult {
  return { kind: 'figure', figure: { curves, patches: [], ...more } };
}

export function patchFigure(
  patches: readonly Patch[],
  { chordTolerance }: FeatureContext,
  more?: Partial<Figure>,
): FeatureResult {
  const sewn = sewnMeshOf(patches, chordTolerance);
  if (sewn.positions.some((value) => !(Math.abs(value) <= LARGEST_COORDINATE)))
    throw new InputError('it would reach over 10 m from the origin. Check its sizes.');
  return { kind: 'figure', figure: { curves: [], patches, sewn, ...more } };
}

/** One new surface, whose face is named after its feature. */
export function surfaceFigure(
  name: string,
  surface: NurbsSurface,
  context: FeatureContext,
  more?: Partial<Figure>,
): FeatureResult {
  return patchFigure([wholePatch(`${name}/surface`, surface)], context, more);
}

export function patchesOf(context: FeatureContext, name: string): readonly Patch[] {
  const { patches } = context.figure(name);
  if (patches.length > 0) return patches;
  throw new InputError(`${quote(name)} is not a surface. Choose one that is.`);
}

export function onePatchOf(context: FeatureContext, name: string): Patch {
  const patches = patchesOf(context, name);
  if (patches.length === 1) return patches[0];
  throw new InputError(
    `${quote(name)} has ${patches.length} surfaces. Choose a feature that has one.`,
  );
}

export function curveNamed(context: FeatureContext, name: string): NurbsCurve {
  const source = context.outline(name);
  if ('sheet' in source)
    return withPlace(quote(name), () =>
      splineOfSketch(
        source.frame,
        source.sheet.curves.map(({ curve }) => curve),
      ),
    );
  if (source.curves.length === 1) return source.curves[0];
  throw new InputError(
    source.curves.length === 0
      ? `${quote(name)} is not a curve. Choose one that is.`
      : `${quote(name)} has ${source.curves.length} branches. Give it the number of one.`,
  );
}

export function pointsFrom(
  feature: { file: string; data?: string; units?: Unit },
  context: FeatureContext,
): PointSet {
  const points = readPoints(feature.file, bytesOf(feature, context), feature.units);
  points.warnings.forEach(context.note);
  if (broughtNear(points.positions).offset)
    throw new InputError(
      'its points lie over 10 m from the origin. Check their unit, or move them nearer.',
    );
  return points;
}

export function readingsOf({ maxDistance, maxAngle }: Misses, hasNormals: boolean): Reading[] {
  return [
    ['Furthest point', maxDistance, 'mm'],
    ...(hasNormals ? [['Worst normal', maxAngle, '°'] as const] : []),
  ];
}

export const usesNormals = z
  .boolean()
  .default(true)
  .meta({ title: 'Use normals', description: 'If the file has any' });
