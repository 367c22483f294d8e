import { dot, pointAt, subtract } from '../math/box.js';
import { range } from '../math/scalar.js';
import { meanOf, principalAxes } from '../math/scatter.js';
import { halvesOf, nextCorner, previousCorner, triangleOf } from '../mesh/edges.js';
import { gap } from '../planar/vec.js';
import type { Flat } from './flat.js';
import { FLAT } from './hide.js';
import { anyOverlap } from './overlap.js';
import { relax } from './relax.js';
import { stripsOf } from './strips.js';

/** A region of fewer triangles is not halved again, but cut into strips. */
const FEWEST_TO_HALVE = 6;
/** Below this strain, a surface that curves two ways can only be strips. */
const LEAST_USEFUL_STRAIN = 5e-4;
/** Strain grows with a panel's width, so it is halved lengthwise until it is this slender. */
const SLENDER = 3;
/** Easing mends a few edges; a panel with one this far past the limit is not worth trying. */
const HOPELESS = 4;

/** Cuts the segments into panels that each lie flat within the limit of strain, and lays them. */
export function panelsOf(
  flat: Flat,
  labels: Int32Array,
  progress: (fraction: number) => void,
): number[][] {
  const { hide } = flat;
  const connected = (triangles: readonly number[]): number[][] =>
    hide.groupsOf(
      triangles,
      (half) =>
        flat.mayWeld(half) && labels[triangleOf(half)] === labels[triangleOf(hide.mates[half])],
    );
  const panels: number[][] = [];
  const waiting = connected(range(hide.count));
  let laid = 0;
  for (let region = waiting.pop(); region; region = waiting.pop()) {
    for (const triangle of region) flat.pieceOf[triangle] = panels.length;
    let made = [region];
    if (!layWhole(flat, region)) {
      for (const half of region.flatMap(halvesOf)) flat.welded[half] = 0;
      for (const triangle of region) flat.pieceOf[triangle] = -1;
      const isCurved = region
        .flatMap(halvesOf)
        .every((half) => Math.abs(hide.deficitAt(half)) > FLAT);
      if (region.length >= FEWEST_TO_HALVE && !(isCurved && flat.limit < LEAST_USEFUL_STRAIN)) {
        halve(flat, region, labels);
        const parts = connected(region);
        if (parts.length > 1) {
          for (const part of parts) waiting.push(part);
          continue;
        }
      }
      made = stripsOf(flat, region);
    }
    for (const panel of made) {
      for (const triangle of panel) flat.pieceOf[triangle] = panels.length;
      panels.push(panel);
    }
    progress((laid += region.length) / hide.count);
  }
  return panels;
}

function layWhole(flat: Flat, region: readonly number[]): boolean {
  const order = unfoldOutwards(flat, region[0]);
  const halves = order.flatMap(halvesOf);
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
  return !flat.welded[half] || gap(flat.at(half), flat.at(nextCorner(flat.hide.mates[half]))) === 0;
}

/** Whether the two sides of a seam lie on one another. */
export function isShut(flat: Flat, half: number): boolean {
  const mate = flat.hide.mates[half];
  const near = Math.min(flat.limit / 4, 1e-5) * flat.hide.lengths[half];
  return (
    gap(flat.at(half), flat.at(nextCorner(mate))) <= near &&
    gap(flat.at(mate), flat.at(nextCorner(half))) <= near
  );
}

/** Lays a piece from a seed, ring by ring. A flat facet is kept whole, so that a tube's seam falls on a fold. */
function unfoldOutwards(flat: Flat, seed: number): number[] {
  const { hide } = flat;
  const order = [seed];
  const laid = new Set(order);
  const spread = (triangle: number, passes: (half: number) => boolean): void => {
    for (const half of halvesOf(triangle)) {
      const other = triangleOf(hide.mates[half]);
      if (laid.has(other) || !flat.mayWeld(half) || !flat.isWithinPiece(half) || !passes(half))
        continue;
      flat.layAcross(half);
      laid.add(other);
      order.push(other);
    }
  };
  const isLevel = (half: number): boolean =>
    dot(
      pointAt(hide.normals, triangleOf(half)),
      pointAt(hide.normals, triangleOf(hide.mates[half])),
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
  const { hide } = flat;
  const sharpest = 2 * Math.PI * flat.limit;
  const waiting = halves.filter(isSlit);
  let closed = 0;
  for (const half of waiting) {
    if (!isSlit(half) || flat.nextOnOutline(half) !== hide.mates[half]) continue;
    if (Math.abs(hide.deficitAt(nextCorner(half))) > sharpest) continue;
    flat.weld(half);
    closed++;
    for (const corner of flat.fanOf(half)) waiting.push(previousCorner(corner));
  }
  return closed;
}

/** Labels the two sides of a plane through the region's middle. */
function halve({ hide }: Flat, region: readonly number[], labels: Int32Array): void {
  const centres = region.map((triangle) => pointAt(hide.centres, triangle));
  const centre = meanOf(centres);
  const { axes, spreads } = principalAxes(centres, centre);
  const across = axes[spreads[2] > SLENDER * spreads[1] ? 2 : 1];
  region.forEach((triangle, at) => {
    labels[triangle] = Number(dot(subtract(centres[at], centre), across) > 0);
  });
  hide.smoothBorders(region, labels);
}
