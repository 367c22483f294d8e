import path from 'node:path';
import { openProject } from '../app/open.js';
import { opensAsProject } from '../project/project-file.js';

import { Option } from 'commander';

import { InputError, quote, withPlace } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import { drawingWriter } from '../../kernel/formats/drawings/drawing-files.js';
import { extensionOf } from '../../kernel/formats/meshes/mesh-files.js';
import { BASE_PLANES, type Frame, squareFrame } from '../../kernel/geometry/frame.js';
import { parseLength } from '../../kernel/geometry/units.js';
import { drawn, type Outlined, outlinesOf } from '../../kernel/model/drawn.js';
import type { Rebuilt } from '../../kernel/model/history.js';
import { DEFAULT_CHORD_TOLERANCE } from '../../kernel/model/model.js';
import { checkBuilt } from '../app/build.js';
import { checkWritable, writeWhole } from '../files/files.js';
import { setOption } from './build.js';
import type { CommandSpec } from './command.js';
import { writePaths } from './drawings.js';
import { chordOption, readSolid, type SolidFlags } from './solids.js';

interface DrawFlags extends SolidFlags {
  readonly output: string;
  readonly sketch?: string;
  readonly face?: string;
  readonly section?: string;
  readonly inches?: boolean;
  readonly set?: string[];
}

interface Source extends Rebuilt {
  readonly inputs: readonly string[];
}

export const drawCommand: CommandSpec<DrawFlags> = {
  options: () => [
    new Option('-o, --output <file>', 'a .pdf, .dxf or .svg file').makeOptionMandatory(),
    new Option('--sketch <name>', "one of a project's sketches").conflicts(['face', 'section']),
    new Option('--face <name>', 'a flat face, as build or inspect names it').conflicts('section'),
    new Option('--section <plane>', 'x=, y= or z= and a length, or the name of a plane'),
    new Option('--inches', "give a sheet's sizes in inches"),
    setOption(),
    chordOption(),
  ],

  async run([file], flags, { warn }) {
    const { output } = flags;
    const isSheet = extensionOf(output) === 'pdf';
    if (!isSheet) drawingWriter(output);
    if (isSheet !== ((flags.sketch ?? flags.face ?? flags.section) === undefined)) {
      throw new InputError(
        isSheet
          ? 'a PDF shows the whole part. For a sketch, face or section, end the name in .dxf or .svg.'
          : 'say what to draw, with --sketch, --face or --section. For three views, end the name in .pdf.',
      );
    }
    const source = await sourceOf(file, flags, warn);
    const inputs = [file, ...source.inputs];
    if (!isSheet)
      return writePaths(
        withPlace(file, () => outlinesOf(source, subjectOf(source, flags))),
        output,
        inputs,
      );
    checkWritable(output, inputs);
    const subject = {
      title: path.parse(file).name,
      unit: flags.inches ? 'in' : 'mm',
      bodies: source.results,
    } as const;
    writeWhole([
      { file: output, content: await drawn(source, subject, output, source.chordTolerance) },
    ]);
    return { json: { files: [output] }, lines: [`Wrote ${output}`] };
  },
};

/** A part is taken as a model of one body. */
async function sourceOf(
  file: string,
  flags: DrawFlags,
  warn: (message: Message) => void,
): Promise<Source> {
  if (opensAsProject(file)) {
    const open = await openProject(file, flags.set);
    withPlace(file, () => checkBuilt(open));
    if (open.results.length === 0 && flags.sketch === undefined)
      throw new InputError(`${file}: it has no body. Add one, or draw a --sketch.`);
    return open;
  }
  const { solid } = await readSolid(file, flags, warn);
  return {
    solids: new Map([[file, solid]]),
    results: [file],
    sketches: new Map(),
    planes: new Map(),
    figures: new Map(),
    readings: new Map(),
    scans: new Map(),
    patterns: new Map(),
    moulds: new Map(),
    partFiles: new Map(),
    failures: [],
    notes: [],
    recomputed: [],
    inputs: [],
    chordTolerance: flags.chord ?? DEFAULT_CHORD_TOLERANCE,
  };
}

function subjectOf(
  { results: bodies, planes }: Source,
  { sketch, face, section = '' }: DrawFlags,
): Outlined {
  if (sketch !== undefined) return { sketch };
  return face === undefined ? { section: planeNamed(section, planes), bodies } : { face, bodies };
}

function planeNamed(text: string, planes: Rebuilt['planes']): Frame {
  const [, axis, length] = /^([xyz])\s*=(.+)$/i.exec(text) ?? [];
  if (axis) return squareFrame('xyz'.indexOf(axis.toLowerCase()), parseLength(length));
  const plane = Object.hasOwn(BASE_PLANES, text) ? BASE_PLANES[text] : planes.get(text);
  if (plane) return plane;
  throw new InputError(
    `there is no plane ${quote(text)}. Give one such as z=5, XZ or a datum plane's name.`,
  );
}
