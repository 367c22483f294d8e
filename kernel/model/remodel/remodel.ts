import { measureMesh } from '../../geometry/mesh/measure.js';
import { meanOf, sampleOf } from '../../geometry/scatter.js';
import { minBy } from '../../geometry/search.js';
import { distanceToSegment } from '../../geometry/segment.js';
import { distance, type Point } from '../../geometry/vector.js';
import { areParallel, Layout } from '../../scan/layout.js';
import { MeshTarget } from '../../scan/mesh-target.js';
import { ballRadiusOf, directionsOf, holesOf } from '../../scan/recognise.js';
import type { Segmentation } from '../../scan/segment.js';
import { snapped } from '../../scan/snap.js';
import { surfaceSampleOf } from '../../solid/faces/analytic-fit.js';
import { meshOf, type Solid } from '../../solid/solid.js';
import { offsetFrom } from '../../solid/surface.js';
import { type Edge, Topology } from '../../solid/topology/topology.js';
import { History } from '../history.js';
import type { Feature } from '../model.js';
import { writePrismatic } from './prismatic.js';
import { Script } from './script.js';
import { writeTurned } from './turned.js';

// From faces back to sketches and features. Each reading of the part is built, and kept only if it matches the mesh.

/** The share of a mesh's points that must lie on the model. */
const MATCHED = 0.99;

export interface Remodelled {
  readonly kind: 'turned' | 'prismatic';
  /** The last makes the body. */
  readonly features: readonly Feature[];
}

/** Nothing, for a part that is neither turned nor prismatic. `taken` are the names that are in use. */
export async function remodel(
  found: Segmentation,
  chordTolerance: number,
  taken: readonly string[] = [],
): Promise<Remodelled | undefined> {
  const layout = new Layout(snapped(found));
  const holes = holesOf(layout);
  const history = new History(() => new Uint8Array());
  async function bodyOf({ features, body }: Script): Promise<Solid | undefined> {
    const { failures, solids } = await history.rebuild({
      chord: chordTolerance,
      parameters: {},
      features,
    });
    return failures.length === 0 && body !== undefined ? solids.get(body) : undefined;
  }

  const turned = new Script(taken);
  if (writeTurned(turned, layout, holes) && matches(await bodyOf(turned), layout, chordTolerance))
    return { kind: 'turned', features: turned.features };

  // A block can be read three ways. The likeliest explains the most, and has the widest flats.
  const scoreOf = (direction: Point): number =>
    layout.areaOf(layout.all.filter((region) => layout.isWall(region, direction))) +
    1.01 * layout.areaOf(layout.all.filter((region) => layout.isLevel(region, direction))) +
    layout.areaOf(
      holes.filter(({ axis }) => areParallel(axis, direction)).flatMap(({ surfaces }) => surfaces),
    );
  for (const direction of directionsOf(layout)
    .sort((a, b) => scoreOf(b) - scoreOf(a))
    .slice(0, 3)) {
    const script = new Script(taken);
    const left = writePrismatic(script, layout, holes, direction);
    const plain = left && (await bodyOf(script));
    if (!plain) continue;
    writeBlends(script, layout, left, plain);
    if (matches(await bodyOf(script), layout, chordTolerance))
      return { kind: 'prismatic', features: script.features };
  }
  return undefined;
}

/** What is left over is taken for a fillet or a chamfer on the nearest edge. */
function writeBlends(
  script: Script,
  layout: Layout,
  regions: readonly number[],
  plain: Solid,
): void {
  const topology = new Topology(plain);
  const spans = topology.edges.flatMap((edge) =>
    edge.vertices.slice(1).map((to, at) => ({
      edge,
      ends: [topology.place(edge.vertices[at]), topology.place(to)] as const,
    })),
  );
  const blends: { type: 'fillet' | 'chamfer'; size: number; edges: Set<Edge> }[] = [];
  for (const region of regions) {
    const surface = layout.surfaceOf(region);
    if (surface.type === 'sphere' || surface.type === 'freeform') continue;
    const { facets } = surfaceSampleOf(
      layout.segmentation.mesh,
      layout.regions[region].triangles,
      40,
    );
    const { middle } =
      minBy(facets, (facet) => distance(facet.middle, meanOf(facets.map((one) => one.middle)))) ??
      facets[0];
    const nearest = minBy(spans, ({ ends }) => distanceToSegment(middle, ...ends));
    if (!nearest) continue;
    const type = surface.type === 'plane' || surface.type === 'cone' ? 'chamfer' : 'fillet';
    // A chamfer across a square edge stands off it by its size over √2.
    const size =
      type === 'fillet'
        ? ballRadiusOf(surface)
        : Math.SQRT2 * Math.abs(offsetFrom(surface, nearest.ends[0]).distance);
    const like = blends.find(
      (blend) => blend.type === type && Math.abs(blend.size - size) < 3 * layout.tolerance,
    );
    if (like) like.edges.add(nearest.edge);
    else blends.push({ type, size: Number(size.toFixed(3)), edges: new Set([nearest.edge]) });
  }
  for (const { type, size, edges } of blends) {
    const names = [...edges].map((edge) => topology.nameOf(edge));
    script.body = script.add(type, {
      type,
      body: script.body,
      [type === 'fillet' ? 'radius' : 'distance']: size,
      edges: names,
    });
  }
}

/** Every region must lie on it, however small. */
function matches(solid: Solid | undefined, layout: Layout, chordTolerance: number): boolean {
  if (!solid) return false;
  const target = new MeshTarget(meshOf(solid));
  const isOn = (point: Point): boolean =>
    Math.abs(target.offsetOf(point).distance) < 2 * (layout.tolerance + chordTolerance);
  const shares = layout.all
    .map((region) => sampleOf(layout.pointsOf(region), 100).map(isOn))
    .map((all) => all.filter(Boolean).length / all.length);
  const area = layout.areaOf(layout.all);
  const matched = shares.reduce(
    (sum, share, region) => sum + (share * layout.regions[region].area) / area,
    0,
  );
  return (
    matched > MATCHED &&
    shares.every((share) => share > 0.7) &&
    Math.abs(measureMesh(meshOf(solid)).area / area - 1) < 0.08
  );
}
