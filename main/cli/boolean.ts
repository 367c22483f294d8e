import { Option } from 'commander';
import { InputError, quote } from '../../kernel/errors/input-error.js';
import { meshWriter } from '../../kernel/formats/meshes/mesh-files.js';
import { exported } from '../../kernel/formats/meshes/solid-files.js';
import { measureMesh } from '../../kernel/geometry/mesh/measure.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { combine, OPERATORS } from '../../kernel/solid/boolean/combine.js';
import { repairsOf } from '../../kernel/solid/repair/repair-report.js';
import type { Solid } from '../../kernel/solid/solid.js';
import { checkWritable, writeWhole } from '../files/files.js';
import type { CommandSpec } from './command.js';
import { chordOption, readSolid, type SolidFlags } from './solids.js';

export const booleanCommand: CommandSpec<SolidFlags & { readonly output: string }> = {
  options: () => [
    new Option(
      '-o, --output <file>',
      'the file to write; its extension picks the format',
    ).makeOptionMandatory(),
    chordOption(),
  ],

  async run([name, ...files], flags, { warn }) {
    const { output } = flags;
    const operator = OPERATORS.find((known) => known === name);
    if (!operator)
      throw new InputError(`${quote(name)} is not an operator. Use ${OPERATORS.join(', ')}.`);
    const write = meshWriter(output);
    checkWritable(output, files);
    const solids: Solid[] = [];
    for (const file of files) {
      const { solid, repairs } = await readSolid(file, flags, warn);
      // Overlaps and slivers do not change what a closed mesh means; a guess at a gap does.
      const { holes, welded, flipped } = repairs;
      const guesses = repairsOf({ holes, welded, flipped });
      if (guesses.length > 0)
        warn(`${file} was repaired first: ${guesses.map(({ message }) => message).join(', ')}.`);
      solids.push(solid);
    }

    const started = performance.now();
    const result = combine(operator, solids);
    const timings = { boolean: (performance.now() - started) / 1000 };
    const mesh = exported(result, output);
    writeWhole([{ file: output, content: write(mesh) }]);
    const { triangles, volume, shells } = measureMesh(mesh);
    if (triangles === 0) warn('the result is empty.');
    return {
      json: { triangles, volume, shells, timings, files: [output] },
      lines: [
        `Wrote ${output}: ${triangles.toLocaleString('en')} triangles in ${shells} shell${shells === 1 ? '' : 's'}, ${shortNumber(volume)} mm³`,
      ],
    };
  },
};
