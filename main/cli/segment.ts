import path from 'node:path';
import { Option } from 'commander';
import { FORMAT_VERSION, projectSchema, projectText } from '../../cam/project/project.js';
import { colourOfFace } from '../../kernel/display/face-colours.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { extensionOf } from '../../kernel/formats/meshes/mesh-files.js';
import { writePly } from '../../kernel/formats/meshes/ply.js';
import { facingOut } from '../../kernel/geometry/mesh/stitch.js';
import { subsetOf } from '../../kernel/geometry/point-set.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { DEFAULT_CHORD_TOLERANCE } from '../../kernel/model/model.js';
import { remodel } from '../../kernel/model/remodel/remodel.js';
import { Layout } from '../../kernel/scan/layout.js';
import { recognise } from '../../kernel/scan/recognise.js';
import {
  describedFeature,
  describedRegion,
  type FaceReport,
  reportOf,
  type ScanReport,
} from '../../kernel/scan/report.js';
import { type Segmentation, segmentMesh } from '../../kernel/scan/segment.js';
import { snapped } from '../../kernel/scan/snap.js';
import { checkWritable, readBytes, writeWhole } from '../files/files.js';
import { isProject } from '../project/project-file.js';
import type { CommandSpec } from './command.js';
import { chordOption, readPart, type SolidFlags } from './solids.js';

interface SegmentFlags extends SolidFlags {
  readonly output?: string;
  readonly snap?: boolean;
}

const MAX_LISTED = 40;

export const segmentCommand: CommandSpec<SegmentFlags> = {
  options: () => [
    new Option(
      '-o, --output <file>',
      'a .ply file with the faces coloured, or a .kezuri project of the part',
    ),
    new Option(
      '--snap',
      'make what is nearly parallel, square, coaxial or equal exactly so; a project always is',
    ),
    chordOption(),
  ],
  async run([file], flags, { warn, progress }) {
    const { output } = flags;
    if (output !== undefined && !isProject(output) && extensionOf(output) !== 'ply')
      throw new InputError(
        `${output}: end its name in .ply for colours, or in .kezuri for a project.`,
      );
    if (output !== undefined) checkWritable(output, [file]);
    const mesh = facingOut((await readPart(file, flags, warn)).mesh);
    const found = segmentMesh(mesh, progress);
    const segmentation = flags.snap ? snapped(found) : found;
    const features = recognise(new Layout(segmentation));
    const json = {
      surfaces: segmentation.regions.map(describedRegion),
      features: features.map(describedFeature),
      tolerance: found.tolerance,
    };
    const lines = linesOf(reportOf(segmentation, features));
    if (output === undefined) return { json, lines };
    if (!isProject(output)) {
      writeWhole([{ file: output, content: coloured(segmentation) }]);
      return { json: { ...json, files: [output] }, lines: [...lines, `Wrote ${output}`] };
    }
    progress('Modelling', 0);
    const model = await remodel(found, DEFAULT_CHORD_TOLERANCE);
    const project = projectSchema.parse({
      formatVersion: FORMAT_VERSION,
      features: model?.features ?? keptMesh(file, flags),
    });
    writeWhole([{ file: output, content: projectText(project) }]);
    const what = model
      ? `a ${model.kind} part of ${model.features.length} features`
      : 'neither turned nor prismatic, so it keeps its mesh, with true faces';
    return {
      json: { ...json, model: model?.kind ?? 'mesh', files: [output] },
      lines: [...lines, `Wrote ${output}: ${what}`],
    };
  },
};

function keptMesh(file: string, { units }: SegmentFlags): object[] {
  const data = Buffer.from(readBytes(file)).toString('base64');
  return [
    { name: 'scan', type: 'import', file: path.basename(file), data, units, base: 1 },
    { name: 'part', type: 'faces', body: 'scan', snap: true },
  ];
}

function linesOf({ faces, features }: ScanReport): string[] {
  const listed = (all: readonly Pick<FaceReport, 'name' | 'sizes'>[]): string[] => [
    ...all
      .slice(0, MAX_LISTED)
      .map(({ name, sizes }) =>
        `  ${name.padEnd(14)}${sizes.map(([label, value, unit]) => `${label} ${shortNumber(value)}${unit === 'mm' ? ' mm' : unit}`).join(', ')}`.trimEnd(),
      ),
    ...(all.length > MAX_LISTED
      ? [`  and ${all.length - MAX_LISTED} more, which --json lists`]
      : []),
  ];
  const withAreas = faces.map((face) => ({
    ...face,
    sizes: [...face.sizes, ['area', Number(face.area.toFixed(1)), ' mm²'] as const],
  }));
  return [
    `Faces: ${faces.length}`,
    ...listed(withAreas),
    `Features: ${features.length}`,
    ...listed(features),
  ];
}

/** A vertex is written once for each of its faces, so that colours stop at their borders. */
function coloured({ mesh, regions }: Segmentation): Uint8Array {
  const [sources, colours]: number[][] = [[], []];
  const triangles = new Uint32Array(mesh.triangles.length);
  regions.forEach(({ surface, triangles: own }, number) => {
    const copies = new Map<number, number>();
    for (const corner of own.flatMap((triangle) => [
      3 * triangle,
      3 * triangle + 1,
      3 * triangle + 2,
    ])) {
      const vertex = mesh.triangles[corner];
      if (!copies.has(vertex)) {
        copies.set(vertex, sources.push(vertex) - 1);
        colours.push(...colourOfFace(surface.type, number));
      }
      triangles[corner] = copies.get(vertex) as number;
    }
  });
  return writePly(
    { positions: subsetOf(mesh, sources).positions, triangles },
    Uint8Array.from(colours),
  );
}
