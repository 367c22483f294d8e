import type { Option } from 'commander';
import { chordToleranceFor } from '../../cam/setup/tolerance.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { type Message, placedAt } from '../../kernel/errors/message.js';
import {
  DEFAULT_JOIN,
  type Drawing,
  drawingWriter,
  readDrawing,
} from '../../kernel/formats/drawings/drawing-files.js';
import type { Path } from '../../kernel/formats/drawings/join.js';
import { typefaceFor } from '../../kernel/formats/drawings/lettering.js';
import type { Box } from '../../kernel/geometry/box.js';
import { boundsOfCurves, lengthOf } from '../../kernel/geometry/planar/curve.js';
import { parseLength } from '../../kernel/geometry/units.js';
import { checkWritable, readBytes, writeWhole } from '../files/files.js';
import { flag, repeated } from './flags.js';
import type { SolidFlags } from './solids.js';
import type { Outcome } from './terminal.js';

/** The flags of every command that reads a DXF or an SVG. */
export interface DrawingFlags extends SolidFlags {
  readonly join?: number;
  readonly layer?: string[];
}

export interface PathFacts {
  readonly bounds: Box;
  readonly closedLoops: number;
  readonly openPaths: number;
  readonly length: number;
}

export function drawingOptions(): Option[] {
  return [
    flag(
      '--join <length>',
      `join the ends of a drawing that are this near (default: ${DEFAULT_JOIN})`,
      (text) => {
        const length = parseLength(text);
        if (length > 0) return length;
        throw new InputError('give a length above zero.');
      },
    ),
    repeated(
      '--layer <name>',
      "take only this layer of a drawing; a DXF's text is on the layer lettering",
    ),
  ];
}

export async function openDrawing(
  file: string,
  flags: DrawingFlags,
  warn: (message: Message) => void,
  bytes = readBytes(file),
): Promise<Drawing> {
  const { units: unit, chord: chordTolerance = chordToleranceFor(), join, layer: layers } = flags;
  const typeface = await typefaceFor(layers);
  const drawing = readDrawing(file, bytes, { unit, chord: chordTolerance, join, layers, typeface });
  for (const message of drawing.messages) warn(placedAt(file, message));
  return drawing;
}

export function factsOf(paths: readonly Path[]): PathFacts {
  const curves = paths.flatMap((path) => path.curves);
  const [low, high] = boundsOfCurves(curves);
  const closedLoops = paths.filter(({ isClosed }) => isClosed).length;
  return {
    bounds: [
      [...low, 0],
      [...high, 0],
    ],
    closedLoops,
    openPaths: paths.length - closedLoops,
    length: curves.reduce((sum, curve) => sum + lengthOf(curve), 0),
  };
}

export function pathsText({ closedLoops, openPaths }: PathFacts): string {
  const counted = (count: number, thing: string): string =>
    `${count.toLocaleString('en')} ${thing}${count === 1 ? '' : 's'}`;
  return `${counted(closedLoops, 'closed loop')} and ${counted(openPaths, 'open path')}`;
}

export function writePaths(paths: readonly Path[], output: string, inputs: string[]): Outcome {
  const write = drawingWriter(output);
  checkWritable(output, inputs);
  writeWhole([{ file: output, content: write(paths) }]);
  const facts = factsOf(paths);
  return { json: { ...facts, files: [output] }, lines: [`Wrote ${output}: ${pathsText(facts)}`] };
}
