import fs from 'node:fs';
import path from 'node:path';
import { Option } from 'commander';
import { InputError, quote, withPlace } from '../../kernel/errors/input-error.js';
import { writeMesh } from '../../kernel/formats/meshes/mesh-files.js';
import { exported } from '../../kernel/formats/meshes/solid-files.js';
import { merged, type Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { parseLength } from '../../kernel/geometry/units.js';
import type { Point } from '../../kernel/geometry/vector.js';
import { DEFAULT_CHORD_TOLERANCE } from '../../kernel/model/model.js';
import { draftMap } from '../../kernel/mould/draft-map.js';
import { mouldOf, USUAL_DRAFT } from '../../kernel/mould/halves.js';
import { PULLS, undercutNote } from '../../kernel/mould/pulls.js';
import { meshOf } from '../../kernel/solid/solid.js';
import { checkWritable, onFile, type Output, writeWhole } from '../files/files.js';
import type { CommandSpec } from './command.js';
import { flag, number, share } from './flags.js';
import { chordOption, readWhole, type SolidFlags } from './solids.js';

interface MouldFlags extends SolidFlags {
  readonly output: string;
  readonly pull?: Point;
  readonly shrink?: number;
  readonly draft?: number;
  readonly margin?: number;
  readonly flat?: boolean;
  readonly pins: boolean;
  readonly map?: boolean;
}

function direction(text: string): Point {
  const name = text
    .trim()
    .toLowerCase()
    .replace(/^(?=[xyz])/, '+');
  const named = Object.entries(PULLS).find(([own]) => own === name);
  const parts = text.split(',');
  if (named) return named[1];
  if (parts.length === 3) return [number(parts[0]), number(parts[1]), number(parts[2])];
  throw new InputError(`${quote(text)} is no direction. Give z, -x or three numbers, as in 0,1,1.`);
}

export const mouldCommand: CommandSpec<MouldFlags> = {
  options: () => [
    new Option('-o, --output <folder>', 'where cavity.stl and core.stl go').makeOptionMandatory(),
    flag(
      '--pull <direction>',
      'the way that the cavity draws off: z, -x or x,y,z (default: z)',
      direction,
    ),
    flag('--shrink <share>', 'how much the part shrinks, as in 0.005 or 0.5%', share),
    flag('--draft <degrees>', `the minimum draft that will do (default: ${USUAL_DRAFT})`, number),
    flag(
      '--margin <length>',
      'of block round the part (default: a fifth of it, or 10)',
      parseLength,
    ),
    new Option('--flat', 'part the halves on a plane, even if the outline leaves it'),
    new Option('--no-pins', 'leave out the alignment pins'),
    new Option('--map', 'also write draft.ply, coloured by draft and undercut'),
    chordOption(
      `how far triangles may stray from a round face (default: ${DEFAULT_CHORD_TOLERANCE})`,
    ),
  ],

  async run([file], flags, { warn, progress }) {
    const { output, draft = USUAL_DRAFT, chord: chordTolerance = DEFAULT_CHORD_TOLERANCE } = flags;
    if (onFile(output, () => fs.statSync(output, { throwIfNoEntry: false }))?.isFile())
      throw new InputError(`${output}: it is a file. Name a folder.`);
    const part = await readWhole(file, { ...flags, chord: chordTolerance }, warn);
    progress('Parting', 0);
    const mould = withPlace(file, () => mouldOf(part, { ...flags, chordTolerance }));
    const { undercutArea, steepArea, isFlat, blockVolume } = mould;
    const isTrapped = mould.undercuts.length > 0;
    const stl = (name: string, mesh: Mesh): Output => ({
      file: path.join(output, name),
      content: writeMesh(name, mesh),
    });
    const outputs = [
      stl('cavity.stl', exported(mould.cavity, 'cavity.stl')),
      stl('core.stl', exported(mould.core, 'core.stl')),
      ...(isTrapped ? [stl('undercuts.stl', merged(mould.undercuts.map(meshOf)))] : []),
      ...(flags.map
        ? [{ file: path.join(output, 'draft.ply'), content: draftMap(mould, draft) }]
        : []),
    ];
    onFile(output, () => fs.mkdirSync(output, { recursive: true }));
    const files = outputs.map((one) => one.file);
    for (const one of files) checkWritable(one, [file]);
    writeWhole(outputs);
    return {
      json: { undercutArea, steepArea, parting: isFlat ? 'flat' : 'curved', blockVolume, files },
      lines: [
        `The parting surface is ${isFlat ? 'flat' : 'curved'}`,
        `${shortNumber(steepArea, 1)} mm² has under ${draft}° of draft`,
        isTrapped ? `FAILED: ${undercutNote(mould)}` : 'Both halves draw off',
        `Wrote ${files.join(', ')}`,
      ],
      failed: isTrapped,
    };
  },
};
