import { InputError } from '../errors/input-error.js';
import { halvesOfAll } from '../geometry/mesh/edges.js';
import type { Mesh } from '../geometry/mesh/mesh.js';
import { range } from '../geometry/scalar.js';
import { subtract2d, toward, type Vec } from '../geometry/vector2.js';
import { type Art, joinedArt, movedArt } from './art.js';
import { type Edging, marked, pieceName } from './marking.js';
import { packed, SPACING } from './packing.js';
import { simplified } from './simplify.js';
import { unfold, type Unfolded, type UnfoldOptions } from './unfold.js';

export const PAPERS = {
  A4: [210, 297],
  A3: [297, 420],
  Letter: [215.9, 279.4],
} satisfies Record<string, Vec>;
export const USUAL_WIDTH = 6;
/** The margin, in millimetres, holds what a printer cannot reach, and the strip for the scale bar. */
export const MARGIN = 10;
export const FOOTER = 10;
const SMALLEST_PAPER = 80;

export interface PatternOptions extends Omit<UnfoldOptions, 'room'> {
  /** How far the mesh may first be simplified, as a share of its longest side. */
  readonly simplify?: number;
  readonly paper?: Vec;
  readonly edging?: Edging;
  /** This is the width of a tab or a seam allowance. */
  readonly width?: number;
}

export interface PatternSheet {
  /** The corner and size are those of the sheet within its margins. It is larger than a page's where one piece is. */
  readonly corner: Vec;
  readonly size: Vec;
  readonly art: Art;
}

/** Pieces on sheets, which lie side by side in one plane. Places are in millimetres. */
export interface Pattern extends Omit<Unfolded, 'flat' | 'pieces'> {
  /** What was unfolded: welded, facing out and perhaps simplified. */
  readonly mesh: Mesh;
  /** x and y of each corner of each triangle. */
  readonly places: Float64Array;
  readonly pieceOf: Int32Array;
  readonly pieces: number;
  /** For each half-edge, the one that runs back along it or −1, and whether the two are one material. */
  readonly mates: Int32Array;
  readonly welded: Uint8Array;
  readonly paper: Vec;
  readonly sheets: readonly PatternSheet[];
  /** The order of assembly, a line for each piece. */
  readonly steps: readonly string[];
  /** How far simplifying moved the surface. */
  readonly deviation: number;
}

export function roomOn([width, height]: Vec): Vec {
  return [width - 2 * MARGIN, height - 2 * MARGIN - FOOTER];
}

export async function flatPattern(given: Mesh, options: PatternOptions = {}): Promise<Pattern> {
  const {
    simplify = 0,
    paper = PAPERS.A4,
    edging = 'tabs',
    width = USUAL_WIDTH,
    progress,
  } = options;
  if (!(simplify >= 0 && simplify <= 0.2))
    throw new InputError(
      `it cannot be simplified by ${simplify} of its size. Give up to 0.2: for 1 %, 0.01.`,
    );
  if (!(Math.min(...paper) >= SMALLEST_PAPER))
    throw new InputError(
      `a sheet of ${paper.join(' × ')} mm is too small. Give at least ${SMALLEST_PAPER} mm each way.`,
    );
  if (!(width > 0))
    throw new InputError(`tabs cannot be ${width} mm wide. Give a width above zero.`);
  progress?.('Simplifying', 0);
  const { mesh, deviation } =
    simplify > 0 ? await simplified(given, simplify) : { mesh: given, deviation: 0 };
  const added = edging === 'none' ? 0 : 2 * width;
  const unfolded = unfold(mesh, { ...options, room: subtract2d(roomOn(paper), [added, added]) });
  const { flat, pieces, ...figures } = unfolded;
  progress?.('Marking', 0);
  const { arts, steps, tabless } = marked(unfolded, edging, width);
  const { placings, sizes } = packed(
    arts.map(({ lines }) =>
      lines.filter(({ pen }) => pen === 'cut').flatMap(({ points }) => points),
    ),
    roomOn(paper),
  );
  const corners = cornersFor(sizes);
  const places = new Float64Array(flat.places.length);
  const onSheet = sizes.map((): Art[] => []);
  placings.forEach(({ move, sheet }, piece) => {
    const place = (point: Vec): Vec => toward(move(point), corners[sheet]);
    for (const corner of halvesOfAll(pieces[piece])) places.set(place(flat.at(corner)), 2 * corner);
    onSheet[sheet].push(movedArt(arts[piece], place));
  });
  const untabbed = `stretches of seam with no room for a tab, to be taped from inside: ${tabless}.`;
  return {
    ...figures,
    notes: tabless > 0 ? [...figures.notes, untabbed] : figures.notes,
    mesh: flat.mesh.indexed,
    mates: flat.mesh.mates,
    welded: flat.welded,
    pieceOf: flat.pieceOf,
    pieces: pieces.length,
    places,
    paper,
    deviation,
    sheets: sizes.map((size, at) => ({ corner: corners[at], size, art: joinedArt(onSheet[at]) })),
    steps: steps.map((seams, piece) => {
      const joined = seams ? `join ${[...new Set(seams)].join(' to ')}` : 'nothing to join yet';
      return `${pieceName(piece)}, on sheet ${placings[piece].sheet + 1}: ${joined}`;
    }),
  };
}

/** Lays the sheets in rows that make a rough square. */
function cornersFor(sizes: readonly Vec[]): Vec[] {
  const columns = Math.ceil(Math.sqrt(sizes.length));
  const between = 2 * MARGIN + SPACING;
  let [x, y, top] = [MARGIN, MARGIN + FOOTER, 0];
  return range(sizes.length).map((at) => {
    if (at > 0 && at % columns === 0) [x, y] = [MARGIN, top + between + FOOTER];
    const corner: Vec = [x, y];
    x += sizes[at][0] + between;
    top = Math.max(top, y + sizes[at][1]);
    return corner;
  });
}
