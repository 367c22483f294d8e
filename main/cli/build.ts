import path from 'node:path';
import { Option } from 'commander';

import { projectText } from '../../cam/job/project.js';
import { meshWriter } from '../../kernel/formats/mesh-files.js';
import { InputError, quote } from '../../kernel/input-error.js';
import { shortNumber } from '../../kernel/math/scalar.js';
import { measureMesh } from '../../kernel/mesh/measure.js';
import { unionOf } from '../../kernel/model/bodies.js';
import { exported, meshOf } from '../../kernel/solid/export.js';
import { checkWritable, writeWhole } from '../project/files.js';
import { isProject, openProject, type OpenProject } from '../project/project-file.js';
import type { CommandSpec, CommonFlags } from './command.js';
import { repeated } from './flags.js';

import type { Outcome } from './terminal.js';

interface BuildFlags extends CommonFlags {
  readonly output: string;
  readonly set?: string[];
}

export function setOption(): Option {
  return repeated('--set <name=value>', "override one of a project's parameters");
}

export const buildCommand: CommandSpec<BuildFlags> = {
  name: 'build',
  usage: '<project>',
  summary: 'rebuild a project, and write its bodies as a mesh',
  options: () => [
    new Option(
      '-o, --output <file>',
      'a mesh, or a .kezuri file to save the new parameters in',
    ).makeOptionMandatory(),
    setOption(),
  ],

  async run([file], { output, set }) {
    const write = isProject(output) ? undefined : meshWriter(output);
    const open = await openProject(file, set);
    checkWritable(output, [file, ...open.inputs]);
    if (
      !write &&
      open.inputs.length > 0 &&
      path.resolve(output, '..') !== path.resolve(file, '..')
    ) {
      throw new InputError(
        `${output}: the project names its imports from its own folder. Save it there.`,
      );
    }
    const { json, lines, failed } = describeProject(open);
    if (write && open.results.length === 0)
      return {
        json: { ...json, files: [] },
        lines: [...lines, 'There is no body to write'],
        failed: true,
      };
    writeWhole([
      {
        file: output,
        content: write
          ? write(exported(unionOf(open, open.results), output))
          : projectText(open.project),
      },
    ]);
    return {
      json: { ...json, files: [output] },
      lines: [...lines, `Wrote ${output}${failed && write ? ', without what failed' : ''}`],
      failed,
    };
  },
};

export function describeProject(open: OpenProject): Outcome {
  const { results, failures } = open;
  const bodies = results.map((name) => {
    const solid = unionOf(open, [name]);
    const { triangles, volume, area, shells, bounds } = measureMesh(meshOf(solid));
    return {
      name,
      triangles,
      volume,
      area,
      shells,
      bounds,
      faces: solid.faces.map((face) => face.name),
    };
  });
  const lines = [
    ...bodies.map(
      ({ name, faces, triangles, volume }) =>
        `${name}: ${faces.length} faces, ${triangles.toLocaleString('en')} triangles, ${shortNumber(volume)} mm³`,
    ),
    ...failures.map(({ feature, message }) => `FAILED ${quote(feature)}: ${message}`),
  ];
  return { json: { bodies, failures }, lines, failed: failures.length > 0 };
}
