import { Option } from 'commander';
import { InputError } from '../../kernel/errors/input-error.js';
import { meshWriter } from '../../kernel/formats/meshes/mesh-files.js';
import { exported } from '../../kernel/formats/meshes/solid-files.js';
import { measureMesh } from '../../kernel/geometry/mesh/measure.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { parseLength } from '../../kernel/geometry/units.js';
import { type Plane, sectionOf, splitByPlane } from '../../kernel/solid/shapes/split.js';
import { meshOf } from '../../kernel/solid/solid.js';
import { checkWritable, writeWhole } from '../files/files.js';
import type { CommandSpec } from './command.js';
import { flag } from './flags.js';
import { chordOption, readSolid, type SolidFlags } from './solids.js';

interface SplitFlags extends SolidFlags {
  readonly plane: Plane;
  readonly behind?: string;
  readonly front?: string;
}

export const splitCommand: CommandSpec<SplitFlags> = {
  options: () => [
    flag(
      '--plane <x,y,z,nx,ny,nz>',
      'a point on the plane, then its normal',
      parsePlane,
    ).makeOptionMandatory(),
    new Option('--behind <file>', 'write what lies behind the plane'),
    new Option('--front <file>', 'write what lies on the side that the normal points to'),
    chordOption(),
  ],

  async run([file], flags, { warn }) {
    const names = [flags.behind, flags.front];
    const files = names.filter((name) => name !== undefined);
    if (new Set(files).size < files.length)
      throw new InputError('--behind and --front name one file. Give two.');
    for (const name of files) {
      meshWriter(name);
      checkWritable(name, [file]);
    }
    const { solid } = await readSolid(file, flags, warn);
    const halves = splitByPlane(solid, flags.plane);
    writeWhole(
      names.flatMap((name, side) =>
        name ? [{ file: name, content: meshWriter(name)(exported(halves[side], name)) }] : [],
      ),
    );
    const [behind, front] = halves.map((half) => measureMesh(meshOf(half)).volume);
    const section = sectionOf(solid, flags.plane);
    const lines = [
      `${shortNumber(behind)} mm³ behind the plane and ${shortNumber(front)} mm³ in front`,
      `Outlines in the section: ${section.outer.length}; holes: ${section.holes.length}`,
      ...files.map((name) => `Wrote ${name}`),
    ];
    return { json: { volumes: { behind, front }, section, files }, lines };
  },
};

function parsePlane(text: string): Plane {
  const [x, y, z, ...normal] = text.split(',').map(parseLength);
  const length = Math.hypot(...normal);
  if (normal.length !== 3 || length === 0)
    throw new InputError('give a point and a direction, as in 0,0,5,0,0,1.');
  return { point: [x, y, z], normal: [normal[0] / length, normal[1] / length, normal[2] / length] };
}
