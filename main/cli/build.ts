import path from 'node:path';
import { Option } from 'commander';
import { projectText } from '../../cam/project/project.js';
import { InputError, quote } from '../../kernel/errors/input-error.js';
import { drawingWriter, isDrawing } from '../../kernel/formats/drawings/drawing-files.js';
import { meshWriter } from '../../kernel/formats/meshes/mesh-files.js';
import { measureMesh } from '../../kernel/geometry/mesh/measure.js';
import { merged } from '../../kernel/geometry/mesh/mesh.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { unionOf } from '../../kernel/model/bodies.js';
import { outlinesOf } from '../../kernel/model/drawn.js';
import type { Figure } from '../../kernel/model/features/feature.js';
import { namesRead } from '../../kernel/model/references.js';
import { meshOf } from '../../kernel/solid/solid.js';
import { exportBodies } from '../app/export.js';
import { openProject, type OpenProject } from '../app/open.js';
import { checkWritable, writeWhole } from '../files/files.js';
import { isProject } from '../project/project-file.js';
import type { CommandSpec, CommonFlags } from './command.js';
import { repeated } from './flags.js';
import type { Outcome } from './terminal.js';
import { worded } from './wording.js';

interface BuildFlags extends CommonFlags {
  readonly output: string;
  readonly set?: string[];
}

export function setOption(): Option {
  return repeated('--set <name=value>', "override one of a project's parameters");
}

export const buildCommand: CommandSpec<BuildFlags> = {
  options: () => [
    new Option(
      '-o, --output <file>',
      'a mesh; a DXF or SVG of its flat curves; or a .kezuri file to save the new parameters in',
    ).makeOptionMandatory(),
    setOption(),
  ],

  async run([file], { output, set }) {
    const write = isProject(output) || isDrawing(output) ? undefined : meshWriter(output);
    const open = await openProject(file, set);
    checkWritable(output, [file, ...open.inputs]);
    if (isDrawing(output)) return writeCurves(open, output);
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
    const surfaces = unusedFigures(open).flatMap(([, { sewn }]) => sewn ?? []);
    if (write && open.results.length + surfaces.length === 0)
      return {
        json: { ...json, files: [] },
        lines: [...lines, 'There is no body to write'],
        failed: true,
      };
    writeWhole([
      {
        file: output,
        content: !write
          ? projectText(open.project)
          : open.results.length > 0
            ? exportBodies(open, open.results, output)
            : write(merged(surfaces)),
      },
    ]);
    return {
      json: { ...json, files: [output] },
      lines: [...lines, `Wrote ${output}${failed && write ? ', without what failed' : ''}`],
      failed,
    };
  },
};

/** Each in its own plane's coordinates. */
function writeCurves(open: OpenProject, output: string): Outcome {
  const paths = [...open.sketches.keys()].flatMap((sketch) => outlinesOf(open, { sketch }));
  if (paths.length === 0)
    throw new InputError(`${open.file}: it has no sketch or flat curve. Write a mesh.`);
  writeWhole([{ file: output, content: drawingWriter(output)(paths) }]);
  const { json, lines, failed } = describeProject(open);
  return { json: { ...json, files: [output] }, lines: [...lines, `Wrote ${output}`], failed };
}

/** The curves and surfaces that nothing has been made from. */
function unusedFigures({ project, figures }: OpenProject): [string, Figure][] {
  const read = namesRead(project.features);
  return [...figures].filter(
    ([name, { curves, patches }]) => !read.has(name) && curves.length + patches.length > 0,
  );
}

export function describeProject(open: OpenProject): Outcome {
  const { results } = open;
  const failures = open.failures.map(({ feature, fault }) => ({ feature, message: worded(fault) }));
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
  const figures = unusedFigures(open).map(([name, { curves, patches }]) => ({
    name,
    curves: curves.length,
    surfaces: patches.length,
  }));
  const curves = open.project.features.flatMap((one) =>
    one.type === 'chain' ? { name: one.name, points: one.points } : [],
  );
  const lines = [
    ...(bodies.length > 0 ? [] : curves).map(
      ({ name, points }) =>
        `${name}: ${points.map(([x, y]) => `(${[x, y].map((one) => shortNumber(Number(one)))})`).join(' ')}`,
    ),
    ...bodies.map(
      ({ name, faces, triangles, volume }) =>
        `${name}: ${faces.length} faces, ${triangles.toLocaleString('en')} triangles, ${shortNumber(volume)} mm³`,
    ),
    ...figures.map(
      ({ name, curves, surfaces }) =>
        `${name}: ${curves + surfaces} ${curves > 0 ? 'curve' : 'surface'}${curves + surfaces === 1 ? '' : 's'}`,
    ),
    ...[...open.readings].map(
      ([name, own]) =>
        `${name}: ${own.map(([label, value, unit = '']) => `${label.toLowerCase()} ${shortNumber(value, 6)}${unit === 'mm' ? ' mm' : unit}`).join(', ')}`,
    ),
    ...failures.map(({ feature, message }) => `FAILED ${quote(feature)}: ${message}`),
  ];
  return { json: { bodies, figures, curves, failures }, lines, failed: failures.length > 0 };
}
