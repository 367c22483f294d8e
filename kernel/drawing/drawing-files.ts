import { extensionOf } from '../formats/mesh-files.js';
import { decodeText } from '../formats/text.js';
import { InputError, quote, withPlace } from '../input-error.js';
import { shortNumber } from '../math/scalar.js';
import { boundsOfCurves } from '../planar/curve.js';
import type { DrawingOptions } from './drawing.js';
import { isDxf } from './dxf-groups.js';
import { readDxf } from './dxf.js';
import { joined, type Gap, type Joined, type Path } from './join.js';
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
  /** All by default. */
  readonly layers?: readonly string[];
}

export interface Drawing extends Joined {
  readonly format: string;
  /** All that the file draws on. */
  readonly layers: readonly string[];
  readonly warnings: readonly string[];
}

function formatOf(name: string, bytes?: Uint8Array): (typeof FORMATS)[number] | undefined {
  const head = bytes ? decodeText(bytes.subarray(0, 4096)) : '';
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
    const { all, notes } = format.read(bytes, options);
    const layers = [...new Set(all.map(({ layer }) => layer))];
    const wanted = options.layers?.map((asked) => {
      const layer = layers.find((one) => one.toUpperCase() === asked.toUpperCase());
      if (layer !== undefined) return layer;
      throw new InputError(
        `nothing is drawn on the layer ${quote(asked)}. Choose from: ${layers.slice(0, 30).join(', ')}.`,
      );
    });
    const strokes = all.filter(({ layer }) => wanted?.includes(layer) ?? true);
    if (
      !boundsOfCurves(strokes.flatMap(({ curves }) => curves))
        .flat()
        .every((value) => Math.abs(value) < 1e12)
    )
      throw new InputError(
        strokes.length > 0
          ? 'a coordinate is out of all range. Export it again.'
          : `it holds no lines or curves. ${
              notes
                .filter((note) => note.startsWith('left out'))
                .join('')
                .replace(/^l/, 'L') || 'Check that this is the right file.'
            }`,
      );
    const result = joined(strokes, options.join ?? DEFAULT_JOIN);
    const dropped =
      result.duplicates > 0
        ? [`${result.duplicates} curves were drawn twice, and are taken once.`]
        : [];
    return {
      ...result,
      format: format.extension.toUpperCase(),
      layers,
      warnings: [...notes, ...dropped, ...result.gaps.slice(0, 5).map(gapText)],
    };
  });
}

function gapText({ at, width, layer }: Gap): string {
  const place = at.map((value) => shortNumber(value)).join(', ');
  const join =
    width < 2
      ? `Close it, or pass --join ${shortNumber(Number((1.06 * width).toPrecision(2)), 4)}.`
      : 'Close it, if it is meant as an outline.';
  return `the path on layer ${quote(layer)} is open by ${shortNumber(width)} mm at (${place}). ${join}`;
}

export function drawingWriter(name: string): (paths: readonly Path[]) => Uint8Array {
  const format = formatOf(name);
  if (format) return format.write;
  throw new InputError(
    `${name}: a drawing is written as DXF or SVG. End its name in .dxf or .svg.`,
  );
}
