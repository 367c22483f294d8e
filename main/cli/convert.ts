import { Option } from 'commander';
import { chordFor } from '../../cam/job/setup.js';
import { meshWriter, readMesh } from '../../kernel/formats/mesh-files.js';
import { InputError } from '../../kernel/input-error.js';
import { parseLength } from '../../kernel/math/units.js';
import { measureMesh } from '../../kernel/mesh/measure.js';
import { checkWritable, readBytes, writeWhole } from '../project/files.js';
import type { CommandSpec, CommonFlags } from './command.js';
import { flag } from './flags.js';

interface ConvertFlags extends CommonFlags {
  readonly output: string;
  readonly chord?: number;
}

const FINEST_CHORD = chordFor(0.001);

export const convertCommand: CommandSpec<ConvertFlags> = {
  name: 'convert',
  usage: '<part>',
  summary: 'write a part as STL, OBJ, PLY or 3MF, in millimetres',
  options: () => [
    new Option(
      '-o, --output <file>',
      'the file to write; its extension picks the format',
    ).makeOptionMandatory(),
    flag(
      '--chord <length>',
      `how far triangles may stray from a STEP or IGES face (default: ${chordFor()})`,
      parseChord,
    ),
  ],

  async run([file], { output, units: unit, chord = chordFor() }, { warn }) {
    const write = meshWriter(output);
    checkWritable(output, [file]);
    const { mesh, warnings } = await readMesh(file, readBytes(file), { unit, chord });
    warnings.forEach(warn);
    writeWhole([{ file: output, content: write(mesh) }]);
    const { triangles, closed } = measureMesh(mesh);
    return {
      json: { triangles, closed, repairs: [], files: [output] },
      lines: [
        `Wrote ${output}: ${triangles.toLocaleString('en')} triangles, ${closed ? 'closed' : 'not closed'}`,
      ],
    };
  },
};

function parseChord(text: string): number {
  const chord = parseLength(text);
  if (chord >= FINEST_CHORD) return chord;
  throw new InputError(`give at least ${FINEST_CHORD} mm.`);
}
