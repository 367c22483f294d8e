import { frameThrough } from '../geometry/frame.js';
import { endsOf } from '../geometry/planar/curve.js';
import { range } from '../geometry/scalar.js';
import { along, distance, pointAt } from '../geometry/vector.js';
import { extentOf } from '../geometry/vector2.js';
import { combine, enclosedBy, withFaces } from '../solid/boolean/combine.js';
import { laidOn } from '../solid/shapes/placement.js';
import { cylinder } from '../solid/shapes/primitives.js';
import { type Face, NANOMETRES, type Solid } from '../solid/solid.js';
import { settledOn } from '../solid/topology/settle.js';
import { signedDistanceOf } from '../solid/topology/signed-distance.js';
import { endsOfHalf } from './growth.js';
import { Layout } from './layout.js';
import { type FoundHole, holesOf, outlineOfHole } from './recognise.js';
import type { Segmentation } from './segment.js';

/** Regions of a type are numbered from the largest. */
export function namesOfRegions({ regions }: Segmentation): string[] {
  const counts = new Map<string, number>();
  return regions.map(
    ({ surface: { type } }) => `${type} ${counts.set(type, (counts.get(type) ?? 0) + 1).get(type)}`,
  );
}

/**
 * A closed, segmented mesh as a solid whose vertices lie on its faces' true surfaces. A scan's
 * triangles do not run straight down a hole, as a drill's would, so its holes are narrowed and drilled again.
 */
export function withTrueFaces(segmentation: Segmentation, chordTolerance: number): Solid {
  const { mesh, regions, regionOf, tolerance, isExport } = segmentation;
  const layout = new Layout(segmentation);
  const holes = isExport ? [] : holesOf(layout);
  const bores = new Set(
    holes
      .flatMap(({ surfaces }) => surfaces)
      .filter((region) => regions[region].surface.type === 'cylinder'),
  );
  const signedDistances = regions.map(({ surface }, region) =>
    signedDistanceOf(
      bores.has(region) && surface.type === 'cylinder'
        ? { ...surface, radius: surface.radius - 2 * chordTolerance }
        : surface,
    ),
  );

  const touching = range(mesh.positions.length / 3).map((): number[] => []);
  const reaches = new Float32Array(touching.length);
  mesh.triangles.forEach((vertex, corner) => {
    const region = regionOf[Math.floor(corner / 3)];
    if (signedDistances[region] && !touching[vertex].includes(region))
      touching[vertex].push(region);
    reaches[vertex] = Math.max(
      reaches[vertex],
      isExport ? 0 : distance(...endsOfHalf(mesh, corner)),
    );
  });
  const positions = new Float64Array(mesh.positions.length);
  touching.forEach((own, vertex) => {
    const place = pointAt(mesh.positions, vertex);
    const all = own
      .sort((a, b) => Number(bores.has(b)) - Number(bores.has(a)))
      .flatMap((region) => signedDistances[region] ?? []);
    // Surfaces that all but touch may meet far away, and then one of them must do.
    const moved = [all, all.slice(0, 1)]
      .map((some) => settledOn(some, place))
      .find((one) => distance(one, place) < 3 * (tolerance + chordTolerance) + reaches[vertex]);
    positions.set(
      (moved ?? place).map((value) => Math.round(value * NANOMETRES) + 0),
      3 * vertex,
    );
  });

  const names = namesOfRegions(segmentation);
  const faces = regions.map(({ surface }, region): Face => ({
    name: names[region],
    region: names[region],
    surface,
    ...(surface.type === 'freeform' && { guessed: true }),
  }));
  const solid = withFaces(
    enclosedBy({ positions, triangles: mesh.triangles, faceOf: regionOf }),
    faces,
  );
  const drills = holes.flatMap((hole) => drillsFor(layout, hole, names, chordTolerance));
  return drills.length > 0 ? combine('subtract', [solid, ...drills]) : solid;
}

/** One for each straight stretch of a hole. */
function drillsFor(
  layout: Layout,
  hole: FoundHole,
  names: readonly string[],
  chordTolerance: number,
): Solid[] {
  const outline = outlineOfHole(layout, hole);
  return hole.surfaces.flatMap((region) => {
    const surface = layout.surfaceOf(region);
    if (surface.type !== 'cylinder') return [];
    const wall = outline
      .map(endsOf)
      .find((ends) => ends.every(([radius]) => Math.abs(radius - surface.radius) < 1e-3));
    if (!wall) return [];
    const [[, from], [, to]] = extentOf(wall);
    const drill = laidOn(cylinder(surface.radius, to - from, chordTolerance), {
      ...frameThrough(hole.point, hole.axis),
      origin: along(hole.point, hole.axis, from),
    });
    const faces = drill.faces.map((face) => ({
      ...face,
      name: face.name === 'side' ? `${names[region]} drilled` : `${names[region]} ${face.name}`,
      region: face.name === 'side' ? names[region] : undefined,
    }));
    return [{ ...drill, faces }];
  });
}
