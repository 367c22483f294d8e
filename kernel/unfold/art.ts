import type { Vec } from '../geometry/vector2.js';

// What is drawn on a sheet, in millimetres with Y up. Each pen is a layer of a DXF or an SVG.

export const PENS = {
  cut: { width: 0.25, dashes: [], colour: '#000000', dxfColour: 7 },
  mountain: { width: 0.2, dashes: [3, 1, 0.5, 1], colour: '#c0281c', dxfColour: 1 },
  valley: { width: 0.2, dashes: [1.5, 1.2], colour: '#1c4fc0', dxfColour: 5 },
  /** Where a piece ends and its tab or its allowance begins. */
  seam: { width: 0.12, dashes: [0.4, 0.8], colour: '#2e7d32', dxfColour: 3 },
  marks: { width: 0.15, dashes: [], colour: '#444444', dxfColour: 8 },
  sheet: { width: 0.15, dashes: [], colour: '#888888', dxfColour: 9 },
};
export type PenName = keyof typeof PENS;

export interface Line {
  readonly pen: PenName;
  readonly points: readonly Vec[];
  readonly isClosed?: boolean;
}

export interface Label {
  readonly at: Vec;
  readonly size: number;
  readonly text: string;
  /** Otherwise `at` is its middle. */
  readonly isFromLeft?: boolean;
}

export interface Art {
  readonly fills: { readonly colour: string; readonly loops: readonly Vec[][] }[];
  readonly lines: Line[];
  readonly labels: Label[];
}

const TINTS = [
  '#f6d6ad',
  '#bfe0f2',
  '#cde8c0',
  '#f3c6cf',
  '#dccdf0',
  '#f5ecb0',
  '#bfe8df',
  '#e2d5c3',
  '#c9d2f5',
  '#e6e9c0',
  '#f0cdea',
];

/** Pale, so that lines and numbers can be read on it. */
export function tintOf(piece: number): string {
  return TINTS[piece % TINTS.length];
}

export function movedArt({ fills, lines, labels }: Art, move: (point: Vec) => Vec): Art {
  return {
    fills: fills.map((fill) => ({ ...fill, loops: fill.loops.map((loop) => loop.map(move)) })),
    lines: lines.map((line) => ({ ...line, points: line.points.map(move) })),
    labels: labels.map((label) => ({ ...label, at: move(label.at) })),
  };
}

export function joinedArt(all: readonly Partial<Art>[]): Art {
  return {
    fills: all.flatMap(({ fills = [] }) => fills),
    lines: all.flatMap(({ lines = [] }) => lines),
    labels: all.flatMap(({ labels = [] }) => labels),
  };
}

/** Where a label's baseline starts, or has its middle. */
export function footOf({ at, size }: Label): Vec {
  return [at[0], at[1] - 0.35 * size];
}
