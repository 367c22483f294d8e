import {
  halvesOf,
  halvesOfAll,
  nextCorner,
  previousCorner,
  triangleOf,
} from '../geometry/mesh/edges.js';
import { range } from '../geometry/scalar.js';
import { meanOf, principalAxes } from '../geometry/scatter.js';
import { dot, pointAt, subtract } from '../geometry/vector.js';
import { distance2d } from '../geometry/vector2.js';
import { bandingOf, isEvenlyCurved } from './bands.js';
import type { Flat } from './flat.js';
import { FLAT } from './half-edge-mesh.js';
import { anyOverlap } from './overlap.js';
import { relax } from './relax.js';
import { stripsOf } from './strips.js';

/** A region of fewer triangles is not halved again, but cut into strips. */
const MIN_TO_HALVE = 6;
/** Below this strain, a surface that curves two ways can only be strips. */
const MIN_USEFUL_STRAIN = 5e-4;
/** Strain grows with a panel's width, so it is halved lengthwise until it is this slender. */
const SLENDER = 3;
/** Easing corrects a few edges; a panel with one this far past the limit is not worth trying. */
const HOPELESS = 4;

/** Fewer bands than this are made by halving. */
const MIN_BANDS = 3;
/** A band is at least this many triangles across, or its edges would be all of it. */
const NARROWEST_BAND = 2;
/** The count of bands is an estimate, so this many more may be tried. */
const MORE_BANDS = 2;
const MAX_LEFT_OVER = 0.13;

/** Cuts the segments into panels that each lie flat within the limit of strain, and lays them. */
export class Panels {
  private readonly panels: number[][] = [];
  private laid = 0;

  constructor(
    private readonly flat: Flat,
    /** Each triangle's segment. It is used up as regions are parted. */
    private readonly labels: Int32Array,
  ) {}

  layAll(progress: (fraction: number) => void): number[][] {
    const { flat } = this;
    const waiting = this.partsOf(range(flat.mesh.count));
    for (let region = waiting.pop(); region; region = waiting.pop()) {
      if (!this.tryLay(region)) for (const part of this.cutUp(region)) waiting.push(part);
      progress(this.laid / flat.mesh.count);
    }
    return this.panels;
  }

  private partsOf(triangles: readonly number[]): number[][] {
    const { flat, labels } = this;
    return flat.mesh.groupsOf(
      triangles,
      (half) =>
        flat.mayWeld(half) &&
        labels[triangleOf(half)] === labels[triangleOf(flat.mesh.mates[half])],
    );
  }

  private keep(panel: number[]): void {
    for (const triangle of panel) this.flat.pieceOf[triangle] = this.panels.length;
    this.panels.push(panel);
    this.laid += panel.length;
  }

  private takeBackLast(): void {
    const panel = this.panels.pop() as number[];
    for (const half of halvesOfAll(panel)) this.flat.welded[half] = 0;
    for (const triangle of panel) this.flat.pieceOf[triangle] = -1;
    this.laid -= panel.length;
  }

  private tryLay(region: number[]): boolean {
    this.keep(region);
    const isLaid = layWhole(this.flat, region);
    if (!isLaid) this.takeBackLast();
    return isLaid;
  }

  /** Gives the parts that are still to be laid. */
  private cutUp(region: number[]): number[][] {
    const { flat } = this;
    const isTooStrict =
      flat.limit < MIN_USEFUL_STRAIN &&
      halvesOfAll(region).every((half) => Math.abs(flat.mesh.deficitAt(half)) > FLAT);
    if (region.length >= MIN_TO_HALVE && !isTooStrict) {
      const left = this.layBands(region);
      if (left) return left;
      const halves = this.halved(region);
      if (halves.length > 1) return halves;
    }
    for (const strip of stripsOf(flat, region)) this.keep(strip);
    return [];
  }

  /** Gives the bands that are still to be laid; or nothing, if bands do not suit the region. */
  private layBands(region: number[]): number[][] | undefined {
    const { mesh, limit } = this.flat;
    if (limit < MIN_USEFUL_STRAIN || !isEvenlyCurved(mesh, region)) return undefined;
    const banding = bandingOf(mesh, region, limit);
    const area = mesh.areaOf(region);
    const triangleSize = Math.sqrt((2 * area) / region.length);
    if (banding.count < MIN_BANDS || area / banding.seam < NARROWEST_BAND * triangleSize)
      return undefined;
    const before = this.panels.length;
    for (let count = banding.count; count <= banding.count + MORE_BANDS; count++) {
      for (const triangle of region) this.labels[triangle] = banding.bandOf(triangle, count);
      mesh.smoothBorders(region, this.labels, true);
      // A ring is opened in two places, by straight cuts. A join may close one of them again.
      const bands = this.partsOf(region).flatMap((band) =>
        mesh.isDisc(band) ? [band] : this.halved(band, true),
      );
      const failed = bands.filter((band) => !this.tryLay(band));
      // The odd one that fails for a reason of its own, such as a ragged rim, is cut up by itself.
      if (failed.length <= MAX_LEFT_OVER * bands.length)
        return failed.flatMap((band) => this.halved(band, true));
      while (this.panels.length > before) this.takeBackLast();
    }
    return undefined;
  }

  /** Parts a region by a plane through its middle. */
  private halved(region: readonly number[], isCrosswise = false): number[][] {
    const { mesh } = this.flat;
    const centres = region.map((triangle) => pointAt(mesh.centres, triangle));
    const centre = meanOf(centres);
    const { axes, spreads } = principalAxes(centres, centre);
    const across = axes[isCrosswise || spreads[2] > SLENDER * spreads[1] ? 2 : 1];
    region.forEach((triangle, at) => {
      this.labels[triangle] = Number(dot(subtract(centres[at], centre), across) > 0);
    });
    mesh.smoothBorders(region, this.labels);
    return this.partsOf(region);
  }
}

function layWhole(flat: Flat, region: readonly number[]): boolean {
  const order = unfoldOutwards(flat, region[0]);
  const halves = halvesOfAll(order);
  const isSlit = (half: number): boolean =>
    !flat.welded[half] && flat.mayWeld(half) && flat.isWithinPiece(half);
  for (const half of halves) if (isSlit(half) && isShut(flat, half)) flat.weld(half);
  if (closeDarts(flat, halves, isSlit) > 0 && !relax(flat, order)) return false;
  if (halves.some((half) => Math.abs(flat.strainOf(half)) > HOPELESS * flat.limit)) return false;
  for (const half of halves) if (!isGathered(flat, half)) flat.gather(half);
  return (
    flat.ease(order, 20 + 4 * order.length) &&
    !order.some((triangle) => flat.isCrushed(triangle)) &&
    !anyOverlap(flat.places, flat.rimOf(order))
  );
}

function isGathered(flat: Flat, half: number): boolean {
  return (
    !flat.welded[half] ||
    distance2d(flat.at(half), flat.at(nextCorner(flat.mesh.mates[half]))) === 0
  );
}

/** Whether the two sides of a seam lie on one another. */
export function isShut(flat: Flat, half: number): boolean {
  const mate = flat.mesh.mates[half];
  const near = Math.min(flat.limit / 4, 1e-5) * flat.mesh.lengths[half];
  return (
    distance2d(flat.at(half), flat.at(nextCorner(mate))) <= near &&
    distance2d(flat.at(mate), flat.at(nextCorner(half))) <= near
  );
}

/** Lays a piece from a seed, ring by ring. A flat facet is kept whole, so that a tube's seam falls on a fold. */
function unfoldOutwards(flat: Flat, seed: number): number[] {
  const { mesh } = flat;
  const order = [seed];
  const laid = new Set(order);
  const spread = (triangle: number, passes: (half: number) => boolean): void => {
    for (const half of halvesOf(triangle)) {
      const other = triangleOf(mesh.mates[half]);
      if (laid.has(other) || !flat.mayWeld(half) || !flat.isWithinPiece(half) || !passes(half))
        continue;
      flat.layAcross(half);
      laid.add(other);
      order.push(other);
    }
  };
  const isLevel = (half: number): boolean =>
    dot(
      pointAt(mesh.normals, triangleOf(half)),
      pointAt(mesh.normals, triangleOf(mesh.mates[half])),
    ) >
    1 - 1e-10;
  flat.lay(3 * seed, [0, 0], [1, 0]);
  for (let [ring, facet] = [0, 0]; ring < order.length; ring++) {
    while (facet < order.length) spread(order[facet++], isLevel);
    spread(order[ring], () => true);
  }
  return order;
}

/** Zips each slit shut from its tip. A point too sharp to be flattened keeps its dart. */
function closeDarts(
  flat: Flat,
  halves: readonly number[],
  isSlit: (half: number) => boolean,
): number {
  const { mesh } = flat;
  const sharpest = 2 * Math.PI * flat.limit;
  const waiting = halves.filter(isSlit);
  let closed = 0;
  for (const half of waiting) {
    if (!isSlit(half) || flat.nextOnOutline(half) !== mesh.mates[half]) continue;
    if (Math.abs(mesh.deficitAt(nextCorner(half))) > sharpest) continue;
    flat.weld(half);
    closed++;
    for (const corner of flat.fanOf(half)) waiting.push(previousCorner(corner));
  }
  return closed;
}
