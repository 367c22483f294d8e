import { Option } from 'commander';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import { isDrawing } from '../../kernel/formats/drawings/drawing-files.js';
import { meshWriter } from '../../kernel/formats/meshes/mesh-files.js';
import { exported } from '../../kernel/formats/meshes/solid-files.js';
import { measureMesh } from '../../kernel/geometry/mesh/measure.js';
import type { Mesh } from '../../kernel/geometry/mesh/mesh.js';
import { parseLength } from '../../kernel/geometry/units.js';
import { addRepairs } from '../../kernel/solid/boolean/normalise.js';
import { type Repair, repairsOf } from '../../kernel/solid/repair/repair-report.js';
import { roundedTo } from '../../kernel/solid/shapes/rounding.js';
import { NANOMETRES } from '../../kernel/solid/solid.js';
import { checkWritable, writeWhole } from '../files/files.js';
import type { CommandSpec } from './command.js';
import { type DrawingFlags, drawingOptions, openDrawing, writePaths } from './drawings.js';
import { flag } from './flags.js';
import { chordOption, readPart, readSolid } from './solids.js';

interface ConvertFlags extends DrawingFlags {
  readonly output: string;
  readonly repair?: boolean;
  /** The precision is in nanometres. */
  readonly precision?: number;
}

export const convertCommand: CommandSpec<ConvertFlags> = {
  options: () => [
    new Option(
      '-o, --output <file>',
      'the file to write; its extension picks the format',
    ).makeOptionMandatory(),
    new Option('--repair', 'make it a valid solid'),
    flag(
      '--precision <length>',
      'repair it, then round it to multiples of this length',
      parsePrecision,
    ),
    chordOption(),
    ...drawingOptions(),
  ],

  async run([file], flags, { warn }) {
    const { output } = flags;
    if (isDrawing(file))
      return writePaths((await openDrawing(file, flags, warn)).paths, output, [file]);
    if (isDrawing(output))
      throw new InputError(
        `${output}: a part is no drawing. Use kezuri draw, for a face or a section of it.`,
      );
    const write = meshWriter(output);
    checkWritable(output, [file]);
    const { mesh, repairs } = await converted(file, flags, warn);
    writeWhole([{ file: output, content: write(mesh) }]);
    const { triangles, closed } = measureMesh(mesh);
    if (triangles === 0) warn('the result is empty.');
    const written = `Wrote ${output}: ${triangles.toLocaleString('en')} triangles, ${closed ? 'closed' : 'not closed'}`;
    return {
      json: { triangles, closed, repairs, files: [output] },
      lines: [...repairs.map(({ message }) => `  ${message}`), written],
    };
  },
};

async function converted(
  file: string,
  flags: ConvertFlags,
  warn: (message: Message) => void,
): Promise<{ mesh: Mesh; repairs: Repair[] }> {
  const { repair, precision, output } = flags;
  if (!repair && !precision) return { mesh: (await readPart(file, flags, warn)).mesh, repairs: [] };
  const { solid, repairs } = await readSolid(file, flags, warn);
  if (!precision) return { mesh: exported(solid, output), repairs: repairsOf(repairs) };
  const rounded = roundedTo(solid, precision);
  return {
    mesh: exported(rounded.solid, output),
    repairs: repairsOf({ ...repairs, ...addRepairs(rounded.repairs, repairs) }),
  };
}

function parsePrecision(text: string): number {
  const nanometres = parseLength(text) * NANOMETRES;
  const whole = Math.round(nanometres);
  if (whole >= 1 && Math.abs(nanometres - whole) < 1e-3) return whole;
  throw new InputError('give a whole number of nanometres, such as 0.001.');
}
