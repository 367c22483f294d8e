import { boundsOf, type Box } from '../geometry/box.js';
import { signedVolume } from '../geometry/mesh/measure.js';
import { type FacedMesh, facetsOf } from '../solid/faces/facets.js';
import { meshOf, type Solid } from '../solid/solid.js';
import type { Surface } from '../solid/surface.js';
import { Topology } from '../solid/topology/topology.js';
import { type Coarse, coarsened } from './coarse.js';
import { type EdgeCurve, edgeCurvesOf } from './edge-curves.js';
import { shade, type Shading } from './shading.js';

const COARSE_TRIANGLES = 30_000;
/** A body of more faces than this is a scan, whose edges nobody picks. */
const MAX_FACES_NAMED = 20_000;

export interface FaceView {
  readonly name: string;
  readonly surface: Surface;
  readonly area: number;
  readonly region?: string;
}

/** All that a window needs to draw, pick and measure a body. */
export interface BodyView {
  readonly shading: Shading;
  /** Only a heavy body has one. */
  readonly coarse?: Coarse;
  readonly faces: readonly FaceView[];
  readonly edges: readonly EdgeCurve[];
  readonly bounds: Box;
  readonly volume: number;
  readonly area: number;
}

export function viewOfBody(solid: Solid): BodyView {
  return viewOfMesh(
    { ...solid, ...meshOf(solid) },
    solid.faces.length <= MAX_FACES_NAMED ? solid : undefined,
  );
}

/** Its edges have names only if the solid is given. */
export function viewOfMesh(mesh: FacedMesh, solid?: Solid): BodyView {
  const facets = facetsOf(mesh);
  const areas = new Float64Array(mesh.faces.length);
  mesh.faceOf.forEach((face, triangle) => (areas[face] += facets.areas[triangle]));
  const area = areas.reduce((sum, part) => sum + part, 0);
  const shading = shade(facets);
  const isHeavy = mesh.faceOf.length > 3 * COARSE_TRIANGLES;
  return {
    shading,
    coarse: isHeavy ? coarsened(shading, area, COARSE_TRIANGLES) : undefined,
    // A window has no use for a spline's control points.
    faces: mesh.faces.map(({ name, surface, region }, face) => ({
      region,
      name,
      surface: surface.type === 'freeform' ? { type: 'freeform' } : surface,
      area: areas[face],
    })),
    edges: edgeCurvesOf(facets, solid && new Topology(solid, facets.beside)),
    bounds: boundsOf(facets.positions),
    volume: signedVolume(facets),
    area,
  };
}
