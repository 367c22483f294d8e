import type { Font, Glyph } from 'opentype.js';
import { InputError, quote } from '../errors/input-error.js';
import { bezier, type Polyline } from '../geometry/planar/curve.js';
import { polygonsOf, regionOf } from '../geometry/planar/region.js';
import { DEGREE } from '../geometry/scalar.js';
import { leftOf, polar, toward, type Vec } from '../geometry/vector2.js';

let loading: Promise<Font[]> | undefined;

/** Kezuri's own letters. Sizes are the height of a capital. */
export interface Typeface {
  canWrite(text: string): boolean;
  widthOf(text: string, size: number): number;
  /** The closed outlines of a line of text, from the left end of its baseline. */
  outlinesOf(
    text: string,
    start: Vec,
    size: number,
    degrees: number,
    chordTolerance: number,
  ): Polyline[];
}

export async function loadTypeface(): Promise<Typeface> {
  const fonts = await (loading ??= loadFonts());
  const advanceOf = (letter: string): number => glyphOf(fonts, letter)?.advanceWidth ?? 0;
  return {
    canWrite: (text) => [...text.normalize()].every((letter) => glyphOf(fonts, letter)),
    widthOf: (text, size) =>
      [...text.normalize()].reduce((sum, letter) => sum + advanceOf(letter), 0) *
      scaleOf(fonts, size),
    outlinesOf: (...line) => outlinesOf(fonts, ...line),
  };
}

async function loadFonts(): Promise<Font[]> {
  const [opentype, { FONTS }] = await Promise.all([
    import('opentype.js'),
    import('./font.generated.js'),
  ]);
  return FONTS.map((font) =>
    opentype.default.parse(Uint8Array.from(atob(font), (byte) => byte.charCodeAt(0)).buffer),
  );
}

function glyphOf(fonts: readonly Font[], letter: string): Glyph | undefined {
  return fonts.find((font) => font.charToGlyphIndex(letter) > 0)?.charToGlyph(letter);
}

function scaleOf([font]: readonly Font[], size: number): number {
  return size / font.charToGlyph('H').getBoundingBox().y2;
}

function outlinesOf(
  fonts: readonly Font[],
  text: string,
  start: Vec,
  size: number,
  degrees: number,
  chordTolerance: number,
): Polyline[] {
  const scale = scaleOf(fonts, size);
  const forward = polar([0, 0], 1, degrees * DEGREE);
  const contours: Vec[][] = [];
  let pen = 0;
  for (const letter of text.normalize()) {
    const glyph = glyphOf(fonts, letter);
    if (!glyph)
      throw new InputError(
        `the font has no ${quote(letter)}. Use Latin letters, or import the text as outlines in an SVG.`,
      );
    const placed = (x: number, y: number): Vec =>
      toward(toward(start, forward, (pen + x) * scale), leftOf(forward), y * scale);
    for (const command of glyph.path.commands) {
      if (command.type === 'Z') continue;
      if (command.type === 'M') contours.push([]);
      const contour = contours[contours.length - 1];
      const handles = [
        ...('x1' in command ? [placed(command.x1, command.y1)] : []),
        ...('x2' in command ? [placed(command.x2, command.y2)] : []),
      ];
      const end = placed(command.x, command.y);
      contour.push(
        ...(handles.length > 0
          ? bezier([contour[contour.length - 1], ...handles, end], chordTolerance).points.slice(1)
          : [end]),
      );
    }
    pen += glyph.advanceWidth ?? 0;
  }
  // The strokes of a letter may overlap, and only their union has an inside and an outside.
  return polygonsOf(regionOf(contours.map((contour) => contour.flat()))).map((loop) => ({
    kind: 'polyline',
    points: Array.from({ length: loop.length / 2 + 1 }, (_, at): Vec => [
      loop[(2 * at) % loop.length],
      loop[(2 * at + 1) % loop.length],
    ]),
  }));
}
