import { InputError } from '../errors/input-error.js';
import {
  findEdges,
  halvesOf,
  halvesOfAll,
  nextCorner,
  triangleOf,
} from '../geometry/mesh/edges.js';
import type { Mesh } from '../geometry/mesh/mesh.js';
import { facingOut } from '../geometry/mesh/stitch.js';
import { weld } from '../geometry/mesh/weld.js';
import { range, shortNumber } from '../geometry/scalar.js';
import { minBy } from '../geometry/search.js';
import { distance, type Point } from '../geometry/vector.js';
import type { Vec } from '../geometry/vector2.js';
import { Flat } from './flat.js';
import { HalfEdgeMesh } from './half-edge-mesh.js';
import { Joiner } from './joins.js';
import { Panels } from './panels.js';
import { type SegmentationName, segmentsOf, suitedSegments } from './segments.js';

export const DEFAULT_STRAIN = 0.01;
export const MAX_STRAIN = 0.25;
const MAX_TRIANGLES = 500_000;
/** What a shape that needs no stretch is allowed, for the rounding in its file. */
const ROUNDING = 1e-4;

/** An edge, named by its middle, that is to be a seam or is not. */
export interface SeamChoice {
  readonly at: Point;
  readonly cut: boolean;
}

export interface UnfoldOptions {
  readonly maxStrain?: number;
  /** By default, the segmentation is the one that suits the shape. */
  readonly segmentation?: SegmentationName;
  readonly seams?: readonly SeamChoice[];
  /** The width and height that joins try to keep a curved shape's pieces within. */
  readonly room?: Vec;
  readonly progress?: (stage: string, fraction: number) => void;
}

export interface Unfolded {
  readonly flat: Flat;
  /** The triangles of each, in an order to assemble them. */
  readonly pieces: readonly number[][];
  readonly segmentation: SegmentationName;
  readonly seamLength: number;
  /** The triangles' changes of area, summed without their signs, as a share of the whole. */
  readonly areaError: number;
  /** The same, of the edges' lengths. */
  readonly lengthError: number;
  /** This is the strain of the worst edge. */
  readonly strain: number;
  readonly notes: readonly string[];
}

const placeText = (point: Point): string => point.map((value) => shortNumber(value, 2)).join(', ');

/** Cuts a mesh into pieces that lie flat. It may be open, or have several shells. */
export function unfold(given: Mesh, options: UnfoldOptions = {}): Unfolded {
  const { maxStrain = DEFAULT_STRAIN, seams = [], progress = (): void => undefined } = options;
  if (!(maxStrain >= 0 && maxStrain <= MAX_STRAIN))
    throw new InputError(
      `a strain of ${maxStrain} is not from 0 to ${MAX_STRAIN}. For 1 %, give 0.01.`,
    );
  if (given.triangles.length > 3 * MAX_TRIANGLES)
    throw new InputError(`it has over ${MAX_TRIANGLES} triangles. Simplify it first.`);
  progress('Segmenting', 0);
  const notes: string[] = [];
  const mesh = new HalfEdgeMesh(tidied(given, notes));
  if (!mesh.areas.some((area) => area > 0))
    throw new InputError('it has no area to unfold. Give a mesh with triangles.');
  noteFaults(mesh, notes);
  const chosen = seams.flatMap(({ at, cut }) => {
    const half = edgeAt(mesh, at);
    if (half === undefined)
      notes.push(`there is no longer an edge at ${placeText(at)}, so its seam is left out.`);
    return half === undefined ? [] : [{ half, cut }];
  });
  const cuts = chosen.flatMap(({ half, cut }) => (cut ? [half, mesh.mates[half]] : []));
  const joins = chosen.filter(({ cut }) => !cut).map(({ half }) => half);

  const doublyCurved = mesh.doublyCurvedShare();
  const { segmentation, labels } = options.segmentation
    ? { segmentation: options.segmentation, labels: segmentsOf(mesh, options.segmentation) }
    : suitedSegments(mesh, doublyCurved);
  const flat = new Flat(
    mesh,
    Math.min(maxStrain, doublyCurved > 0 ? Infinity : ROUNDING),
    new Set(cuts),
  );
  const panels = new Panels(flat, labels).layAll((done) => progress('Flattening', done));
  // A net that needs no stretch is worth tiling to keep whole.
  const joiner = new Joiner(flat, panels, doublyCurved > 0 ? options.room : undefined);
  const pieces = joiner.joinAll(joins, (done) => progress('Joining', done));
  for (const half of joins.filter((one) => !flat.welded[one]))
    notes.push(
      `the seam at ${placeText(mesh.middleOf(half))} stays: without it, a piece would overlap itself or strain too far.`,
    );
  return { flat, pieces: inAssemblyOrder(flat, pieces), segmentation, notes, ...errorsOf(flat) };
}

function tidied(given: Mesh, notes: string[]): Mesh {
  const { positions, triangles } = weld(given);
  const hasSides = (corner: number): boolean =>
    halvesOf(triangleOf(corner)).every((half) => triangles[half] !== triangles[nextCorner(half)]);
  const kept = triangles.filter((_, corner) => hasSides(corner));
  if (kept.length < given.triangles.length)
    notes.push(
      `triangles with two corners in one place are left out: ${(given.triangles.length - kept.length) / 3}.`,
    );
  return facingOut({ positions, triangles: kept });
}

function noteFaults(mesh: HalfEdgeMesh, notes: string[]): void {
  const { count, starts, halves } = findEdges(mesh.indexed);
  const faulty = range(count).filter(
    (edge) => starts[edge + 1] - starts[edge] > 1 && mesh.mates[halves[starts[edge]]] < 0,
  );
  if (faulty.length > 0)
    notes.push(
      `edges that do not join just two triangles are cut, and left unnumbered: ${faulty.length}, the first at ${placeText(mesh.middleOf(halves[starts[faulty[0]]]))}.`,
    );
}

function edgeAt(mesh: HalfEdgeMesh, at: Point): number | undefined {
  const away = (half: number): number => distance(mesh.middleOf(half), at);
  const half = minBy(range(3 * mesh.count), away) as number;
  return mesh.mates[half] >= 0 && away(half) < mesh.lengths[half] / 4 ? half : undefined;
}

function errorsOf(
  flat: Flat,
): Pick<Unfolded, 'seamLength' | 'areaError' | 'lengthError' | 'strain'> {
  const { lengths, areas, mates } = flat.mesh;
  const sum = (
    values: Float64Array,
    of: (value: number, at: number) => number = (value) => value,
  ): number => values.reduce((total, value, at) => total + of(value, at), 0);
  return {
    seamLength: sum(lengths, (length, half) =>
      !flat.welded[half] && mates[half] > half ? length : 0,
    ),
    areaError: sum(areas, (area, triangle) => Math.abs(flat.areaOf(triangle) - area)) / sum(areas),
    lengthError:
      sum(lengths, (length, half) => length * Math.abs(flat.strainOf(half))) / sum(lengths),
    strain: lengths.reduce(
      (maximum, _, half) => Math.max(maximum, Math.abs(flat.strainOf(half))),
      0,
    ),
  };
}

/** The largest first; then always the one with the most seam in common with what is already built. */
function inAssemblyOrder({ mesh, pieceOf }: Flat, pieces: number[][]): number[][] {
  const bySize = pieces
    .map((triangles) => ({ triangles, area: mesh.areaOf(triangles) }))
    .sort((a, b) => b.area - a.area);
  const left = new Map(bySize.map(({ triangles }) => [pieceOf[triangles[0]], triangles]));
  const shared = new Map<number, number>();
  const ordered: number[][] = [];
  for (const [seed] of left)
    for (shared.set(seed, 0); shared.size > 0;) {
      const [next] = minBy(shared, ([, length]) => -length) as number[];
      const triangles = left.get(next) as number[];
      left.delete(next);
      shared.delete(next);
      ordered.push(triangles);
      for (const half of halvesOfAll(triangles)) {
        const other = pieceOf[triangleOf(mesh.mates[half])];
        if (left.has(other)) shared.set(other, (shared.get(other) ?? 0) + mesh.lengths[half]);
      }
    }
  ordered.forEach((triangles, number) =>
    triangles.forEach((triangle) => (pieceOf[triangle] = number)),
  );
  return ordered;
}
