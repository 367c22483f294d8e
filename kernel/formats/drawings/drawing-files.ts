import { InputError, quote, withPlace } from '../../errors/input-error.js';
import { fault, type Message, setTo, warned, type Warned } from '../../errors/message.js';
import { boundsOfCurves } from '../../geometry/planar/curve.js';
import { shortNumber } from '../../geometry/scalar.js';
import type { Typeface } from '../../sketch/text.js';
import { extensionOf } from '../meshes/mesh-files.js';
import { startOf } from '../text/encoding.js';
import { type DrawingOptions, type Stroke, isSameLayer } from './drawing.js';
import { isDxf } from './dxf-groups.js';
import { readDxf } from './dxf.js';
import { type DrawingGap, joined, type Joined, type Path } from './join.js';
import { drawLettering, LETTERING, letteringNote } from './lettering.js';
import { readSvg } from './svg.js';
import { writeDxf, writeSvg } from './write.js';

export const DEFAULT_JOIN = 0.01;
export const DRAWING_EXTENSIONS = ['dxf', 'svg'];

const FORMATS = [
  { extension: 'dxf', recognises: isDxf, read: readDxf, write: writeDxf },
  {
    extension: 'svg',
    recognises: (head: string): boolean => /<(?:\w+:)?svg[\s>]/.test(head),
    read: readSvg,
    write: writeSvg,
  },
];

export interface ReadingOptions extends DrawingOptions {
  /** Ends this near are joined. */
  readonly join?: number;
  /** By default, every layer but the lettering is read. */
  readonly layers?: readonly string[];
  /** The typeface comes from `typefaceFor`. */
  readonly typeface?: Typeface;
}

export interface Drawing extends Joined, Warned {
  readonly format: string;
  /** All that the file draws on. */
  readonly layers: readonly string[];
  /** Those, and the lettering if it has text. */
  readonly choices: readonly string[];
}

function formatOf(name: string, bytes?: Uint8Array): (typeof FORMATS)[number] | undefined {
  const head = bytes ? startOf(bytes) : '';
  return (
    FORMATS.find(({ recognises }) => recognises(head)) ??
    FORMATS.find(({ extension }) => extension === extensionOf(name))
  );
}

export function isDrawing(name: string, bytes?: Uint8Array): boolean {
  return formatOf(name, bytes) !== undefined;
}

export function readDrawing(name: string, bytes: Uint8Array, options: ReadingOptions): Drawing {
  return withPlace(name, () => {
    const format = formatOf(name, bytes);
    if (bytes.length === 0) throw new InputError('the file is empty. Export or copy it again.');
    if (!format) throw new InputError('it is not a DXF or an SVG. Export it as one.');
    const read = format.read(bytes, options);
    const layers = [...new Set(read.all.map(({ layer }) => layer))];
    const hasLettering = read.labels.length > 0;
    const isApart = hasLettering && !layers.some((layer) => isSameLayer(layer, LETTERING));
    const choices = isApart ? [...layers, LETTERING] : layers;
    const wanted = options.layers?.map((asked) => layerNamed(asked, choices));
    if (options.typeface) drawLettering(read, options.typeface, options.chord);
    if (hasLettering && !wanted) read.warnings.push(letteringNote(read.labels));
    if (hasLettering && !wanted && layers.length === 0)
      throw new InputError(
        `it holds only text. To have that in Kezuri's own font, give ${LETTERING} as its layer.`,
      );
    const strokes = read.all.filter(
      ({ layer }) => wanted?.some((one) => isSameLayer(one, layer)) ?? true,
    );
    checkStrokes(strokes, warned(read.notes).warnings);
    const result = joined(strokes, options.join ?? DEFAULT_JOIN);
    const dropped =
      result.duplicates > 0
        ? [`${result.duplicates} curves were drawn twice, and are taken once.`]
        : [];
    return {
      ...result,
      format: format.extension.toUpperCase(),
      layers,
      choices,
      ...warned([...read.notes, ...dropped, ...result.gaps.slice(0, 5).map(gapText)]),
    };
  });
}

function layerNamed(asked: string, layers: readonly string[]): string {
  const layer = layers.find((one) => isSameLayer(one, asked));
  if (layer !== undefined) return layer;
  throw new InputError(
    `nothing is drawn on the layer ${quote(asked)}. Choose from: ${layers.slice(0, 30).join(', ')}.`,
  );
}

function checkStrokes(strokes: readonly Stroke[], notes: readonly string[]): void {
  if (strokes.length === 0) {
    const reasons = notes
      .filter((note) => note.includes('left out'))
      .map((note) => note[0].toUpperCase() + note.slice(1));
    throw new InputError(
      `it holds no lines or curves. ${reasons.join(' ') || 'Check that this is the right file.'}`,
    );
  }
  const bounds = boundsOfCurves(strokes.flatMap(({ curves }) => curves));
  if (!bounds.flat().every((value) => Math.abs(value) < 1e12))
    throw new InputError('a coordinate is out of all range. Export it again.');
}

function gapText({ at, width, layer }: DrawingGap): Message {
  const place = at.map((value) => shortNumber(value)).join(', ');
  const what = `the path on layer ${quote(layer)} is open by ${shortNumber(width)} mm at (${place})`;
  if (width >= 2) return `${what}. Close it, if it is meant as an outline.`;
  const enough = shortNumber(Number((1.06 * width).toPrecision(2)), 4);
  return fault('open-outline')`${what}. Close it, or ${setTo('join', enough)}.`;
}

export function drawingWriter(name: string): (paths: readonly Path[]) => Uint8Array {
  const format = formatOf(name);
  if (format) return format.write;
  throw new InputError(
    `${name}: a drawing is written as DXF or SVG. End its name in .dxf or .svg.`,
  );
}
