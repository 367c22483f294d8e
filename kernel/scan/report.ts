import { DEGREE } from '../geometry/scalar.js';
import type { Point } from '../geometry/vector.js';
import type { Surface } from '../solid/surface.js';
import type { Recognised } from './recognise.js';
import { placeOn, type ScanRegion, type Segmentation } from './segment.js';
import { namesOfRegions } from './true-faces.js';

// What was found in a mesh, for people and for scripts.

export interface FaceReport {
  readonly name: string;
  readonly type: Surface['type'];
  readonly area: number;
  /** Each with its unit. */
  readonly sizes: readonly (readonly [label: string, value: number, unit: string])[];
  /** A place on it. */
  readonly at: Point;
}

export interface ScanReport {
  readonly faces: readonly FaceReport[];
  readonly features: readonly Pick<FaceReport, 'name' | 'sizes'>[];
}

export function reportOf(segmentation: Segmentation, features: readonly Recognised[]): ScanReport {
  const names = namesOfRegions(segmentation);
  return {
    faces: segmentation.regions.map((region, at) => ({
      name: names[at],
      type: region.surface.type,
      area: region.area,
      sizes: sizesOfSurface(region.surface),
      at: placeOn(segmentation.mesh, region),
    })),
    features: features.map((feature) => ({
      name: feature.type === 'hole' && feature.through ? 'through hole' : feature.type,
      sizes: sizesOfFeature(feature),
    })),
  };
}

function sizesOfSurface(surface: Surface): FaceReport['sizes'] {
  if (surface.type === 'cone') return [['half angle', surface.halfAngle, '°']];
  const tube = surface.type === 'torus' ? [['tube', surface.tubeRadius, 'mm'] as const] : [];
  return 'radius' in surface ? [['radius', surface.radius, 'mm'], ...tube] : [];
}

function sizesOfFeature(feature: Recognised): FaceReport['sizes'] {
  if (feature.type === 'fillet') return [['radius', feature.radius, 'mm']];
  if (feature.type === 'hole')
    return [
      ['diameter', feature.diameter, 'mm'],
      ['depth', feature.depth, 'mm'],
    ];
  const faces = ['faces', feature.surfaces.length, ''] as const;
  return feature.type === 'extrusion' ? [['length', feature.length, 'mm'], faces] : [faces];
}

/** Under the names that the command line gives them. */
export function describedRegion({ surface, triangles, area, miss }: ScanRegion): object {
  const common = { type: surface.type, triangles: triangles.length, area, error: miss };
  switch (surface.type) {
    case 'plane':
      return { ...common, point: surface.point, normal: surface.axis };
    case 'cylinder':
      return { ...common, ...surface };
    case 'sphere':
      return { ...common, center: surface.point, radius: surface.radius };
    case 'cone':
      return { ...common, apex: surface.point, axis: surface.axis, halfAngle: surface.halfAngle };
    case 'torus':
      return {
        ...common,
        center: surface.point,
        axis: surface.axis,
        majorRadius: surface.radius,
        minorRadius: surface.tubeRadius,
      };
    default:
      return common;
  }
}

/** Describes a feature, with its angles in degrees. */
export function describedFeature(feature: Recognised): object {
  if (!('profile' in feature)) return feature;
  const profile = feature.profile.map((segment) =>
    segment.kind === 'arc'
      ? { ...segment, start: segment.start / DEGREE, sweep: segment.sweep / DEGREE }
      : segment,
  );
  return { ...feature, profile };
}
