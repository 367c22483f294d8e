import { halvesOf, halvesOfAll, nextCorner, triangleOf } from '../geometry/mesh/edges.js';
import { cornersOf, polygonsOf, offset, regionOf } from '../geometry/planar/region.js';
import { clamp } from '../geometry/scalar.js';
import { minBy } from '../geometry/search.js';
import { distance2d, heading, leftOf, lerp2d, toward, type Vec } from '../geometry/vector2.js';
import { type Art, type Line, tintOf } from './art.js';
import type { Flat } from './flat.js';
import { MIN_FOLD, withSmoothSeams } from './smoothing.js';
import { pointsOf, seamSectionsOf, type Tab, tabsOf } from './tabs.js';
import type { Unfolded } from './unfold.js';

export const EDGINGS = ['tabs', 'allowance', 'none'] as const;
export type Edging = (typeof EDGINGS)[number];

/** Seam numbers are printed no smaller than this, in millimetres. */
const SMALLEST_NUMBER = 1.2;
const LARGEST_NUMBER = 3;
const SAMPLES = 120;

export interface Marked {
  /** For each piece, in its own plane. */
  readonly arts: readonly Art[];
  /** For each piece, the first and last numbers of the seams that are joined when it is added. */
  readonly steps: readonly (readonly [first: number, last: number] | undefined)[];
  /** Stretches of seam that have no room for a tab. */
  readonly tabless: number;
}

/** Draws each piece: its cut line, folds, numbers and matching marks. */
export function marked(unfolded: Unfolded, edging: Edging, width: number): Marked {
  const [flat, { pieces }] = [withSmoothSeams(unfolded.flat), unfolded];
  const sections = seamSectionsOf(flat, width);
  const tabs = edging === 'tabs' ? tabsOf(flat, pieces, sections, width) : [];
  const tabAt = new Map(tabs.flatMap((tab) => tab.side.map((half) => [half, tab] as const)));
  const arts = pieces.map((triangles, piece): Art => {
    const outlines = outlinesOf(flat, triangles);
    const loops = outlines.map((outline) => outline.map((half) => flat.at(half)));
    const edges =
      edging === 'allowance'
        ? withAllowance(loops, width)
        : outlines.flatMap((outline) => withTabs(flat, outline, tabAt));
    return {
      fills: [{ colour: tintOf(piece), loops }],
      lines: [...edges, ...foldsOf(flat, triangles)],
      labels: [nameOf(flat, triangles, loops.flat(), piece)],
    };
  });
  const steps: ([number, number] | undefined)[] = pieces.map(() => undefined);
  sections.forEach((section, at) => {
    const owners = section.map(([half]) => flat.pieceOf[triangleOf(half)]);
    const step = Math.max(...owners);
    steps[step] = [steps[step]?.[0] ?? at + 1, at + 1];
    const middle = section[0][section[0].length >> 1];
    const length = section[0].reduce((sum, half) => sum + flat.mesh.lengths[half], 0);
    const size = clamp(length / 4, SMALLEST_NUMBER, LARGEST_NUMBER);
    [middle, flat.mesh.mates[middle]].forEach((half, side) => {
      const [from, to] = pointsOf(flat, [half]);
      const within = (depth: number): Vec =>
        toward(lerp2d(from, to, 0.5), leftOf(heading(from, to)), depth);
      const { lines, labels } = arts[owners[side]];
      lines.push({ pen: 'marks', points: [within(0), within(0.4 * size)] });
      if (length > 2 * SMALLEST_NUMBER)
        labels.push({ at: within(1.2 * size), size, text: String(at + 1) });
    });
  });
  return { arts, steps, tabless: edging === 'tabs' ? sections.length - tabs.length : 0 };
}

/** Loops of half-edges, with the piece on their left. */
function outlinesOf(flat: Flat, triangles: readonly number[]): number[][] {
  const left = new Set(halvesOfAll(triangles).filter((half) => !flat.welded[half]));
  const outlines: number[][] = [];
  for (const start of left) {
    const outline: number[] = [];
    for (let half = start; left.delete(half); half = flat.nextOnOutline(half)) outline.push(half);
    outlines.push(outline);
  }
  return outlines;
}

function withTabs(flat: Flat, outline: readonly number[], tabAt: ReadonlyMap<number, Tab>): Line[] {
  const feet: Line[] = [];
  const points = outline.flatMap((half) => {
    const tab = tabAt.get(half);
    if (!tab) return [flat.at(half)];
    if (tab.side[0] !== half) return [];
    feet.push({ pen: foldPen(flat, half) ?? 'seam', points: pointsOf(flat, tab.side) });
    return [flat.at(half), ...tab.corners];
  });
  return [{ pen: 'cut', points, isClosed: true }, ...feet];
}

function withAllowance(loops: readonly Vec[][], width: number): Line[] {
  const grown = offset(regionOf(loops.map((loop) => loop.flat())), width, 0.02);
  return [
    ...polygonsOf(grown).map((loop): Line => ({
      pen: 'cut',
      points: cornersOf(loop),
      isClosed: true,
    })),
    ...loops.map((points): Line => ({ pen: 'seam', points, isClosed: true })),
  ];
}

function foldPen({ mesh }: Flat, half: number): 'mountain' | 'valley' | undefined {
  const fold = mesh.foldAt(half);
  if (Math.abs(fold) < MIN_FOLD) return undefined;
  return fold > 0 ? 'mountain' : 'valley';
}

function foldsOf(flat: Flat, triangles: readonly number[]): Line[] {
  return halvesOfAll(triangles).flatMap((half) => {
    const pen = flat.welded[half] && half < flat.mesh.mates[half] && foldPen(flat, half);
    return pen ? [{ pen, points: [flat.at(half), flat.at(nextCorner(half))] }] : [];
  });
}

/** A piece's letter goes where it is furthest from the outline. */
function nameOf(
  flat: Flat,
  triangles: readonly number[],
  outline: readonly Vec[],
  piece: number,
): Art['labels'][number] {
  const every = Math.ceil(triangles.length / SAMPLES);
  const middles = triangles
    .filter((_, at) => at % every === 0)
    .map((triangle) => {
      const [a, b, c] = halvesOf(triangle).map((corner) => flat.at(corner));
      return lerp2d(lerp2d(a, b, 0.5), c, 1 / 3);
    });
  const roomAt = (point: Vec): number =>
    outline.reduce((minimum, one) => Math.min(minimum, distance2d(one, point)), Infinity);
  const at = minBy(middles, (point) => -roomAt(point)) as Vec;
  return { at, size: clamp(roomAt(at) / 2, 2, 8), text: pieceName(piece) };
}

/** A, B… Z, AA, AB…: seams have the numbers. */
export function pieceName(piece: number): string {
  return (
    (piece < 26 ? '' : pieceName(Math.floor(piece / 26) - 1)) +
    String.fromCharCode(65 + (piece % 26))
  );
}
