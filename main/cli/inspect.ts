import { ANY_DIALECT, type DialectName, DIALECTS } from '../../cam/controllers/dialects.js';
import { durationText } from '../../cam/gcode/duration-text.js';
import { durationOf } from '../../cam/gcode/duration.js';
import { interpret } from '../../cam/gcode/interpret.js';
import { readHeader } from '../../cam/job/header.js';
import { chordToleranceFor } from '../../cam/setup/tolerance.js';
import { DEFAULT_MACHINE } from '../../cam/tooling/machine.js';
import type { Finding } from '../../cam/verify/finding.js';
import type { Program } from '../../cam/verify/verify.js';
import { withPlace } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import { type Drawing, isDrawing } from '../../kernel/formats/drawings/drawing-files.js';
import {
  formatByContent,
  formatByName,
  type MeshFile,
  readMesh,
} from '../../kernel/formats/meshes/mesh-files.js';
import { isCloud } from '../../kernel/formats/points/point-files.js';
import { boundsOf, type Box, sizeOf } from '../../kernel/geometry/box.js';
import { measureMesh } from '../../kernel/geometry/mesh/measure.js';
import type { PointSet } from '../../kernel/geometry/point-set.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { unionOf } from '../../kernel/model/bodies.js';
import { fitFaces } from '../../kernel/solid/faces/fit-surface.js';
import { meshOf } from '../../kernel/solid/solid.js';
import { readMachine, readProgram } from '../app/inputs.js';
import { openProject, type OpenProject } from '../app/open.js';
import { readBytes } from '../files/files.js';
import { opensAsProject } from '../project/project-file.js';
import { describeProject } from './build.js';
import type { CommandSpec } from './command.js';
import { type DrawingFlags, drawingOptions, factsOf, openDrawing, pathsText } from './drawings.js';
import { openPoints } from './points.js';
import { findingText } from './report.js';
import { machineOption, postOption } from './setup-flags.js';
import type { Outcome } from './terminal.js';

interface InspectFlags extends DrawingFlags {
  readonly post?: DialectName;
  readonly machine?: string;
}

const MAX_WARNED = 5;

export const inspectCommand: CommandSpec<InspectFlags> = {
  options: () => [postOption(), machineOption(), ...drawingOptions()],

  async run([file], flags, { warn }) {
    if (opensAsProject(file)) return describeWhole(await openProject(file));
    const bytes = readBytes(file);
    if (isDrawing(file, bytes)) return describeDrawing(await openDrawing(file, flags, warn, bytes));
    if (isCloud(file, bytes)) return describeCloud(openPoints(file, flags, warn, bytes));
    // G-code goes by dozens of extensions, so it is whatever is not a part.
    if (!formatByName(file) && !formatByContent(bytes))
      return describeProgram(readProgram(file, bytes), flags, warn);
    const read = await readMesh(file, bytes, { unit: flags.units, chord: chordToleranceFor() });
    read.messages.forEach(warn);
    return describeMesh(read);
  },
};

function describeWhole(open: OpenProject): Outcome {
  const { json, ...outcome } = describeProject(open);
  const bounds = boundsOf(
    [...open.results].flatMap((name) => boundsOf(meshOf(unionOf(open, [name])).positions).flat()),
  );
  const { parameters, setups } = open.project;
  return {
    ...outcome,
    json: { kind: 'project', bounds, ...json, parameters, setups: setups.map(({ name }) => name) },
  };
}

function describeMesh({ mesh, faceOf, format }: MeshFile): Outcome {
  const facts = measureMesh(mesh);
  const state = facts.oriented
    ? 'closed'
    : facts.closed
      ? 'closed, with some triangles flipped'
      : 'not closed';
  const lines = [
    `${format} mesh of ${facts.triangles.toLocaleString('en')} triangles in ${facts.shells} shell${facts.shells === 1 ? '' : 's'}, ${state}`,
    boundsText(facts.bounds),
    `Area    ${shortNumber(facts.area)} mm²`,
    ...(facts.oriented ? [`Volume  ${shortNumber(facts.volume)} mm³`] : []),
  ];
  if (!faceOf) return { json: { kind: 'mesh', format, ...facts }, lines };

  const faces = fitFaces(mesh, faceOf).map(({ face, area }) => ({
    name: face.name,
    ...face.surface,
    area,
  }));
  const types = [...new Set(faces.map(({ type }) => type))];
  const counts = types.map(
    (type) => `${faces.filter((face) => face.type === type).length} ${type}`,
  );
  return {
    json: { kind: 'mesh', format, ...facts, faces },
    lines: [...lines, `Faces   ${counts.join(', ')}`],
  };
}

function describeCloud({ positions, normals }: PointSet): Outcome {
  const [points, bounds] = [positions.length / 3, boundsOf(positions)];
  return {
    json: { kind: 'cloud', bounds, points, normals: normals !== undefined },
    lines: [
      `Cloud of ${points.toLocaleString('en')} points${normals ? ', with normals' : ''}`,
      boundsText(bounds),
    ],
  };
}

function describeDrawing({ paths, format, layers, gaps, duplicates }: Drawing): Outcome {
  const facts = factsOf(paths);
  return {
    json: { kind: 'drawing', format, ...facts, layers, gaps, duplicates },
    lines: [
      `${format} drawing of ${pathsText(facts)}`,
      boundsText(facts.bounds),
      `Length  ${shortNumber(facts.length)} mm`,
      `Layers  ${layers.join(', ')}`,
    ],
  };
}

function describeProgram(
  { name, text }: Program,
  flags: InspectFlags,
  warn: (message: Message) => void,
): Outcome {
  const header = withPlace(name, () => readHeader(text));
  const post = flags.post ?? header.post;
  const machine =
    flags.machine === undefined ? (header.machine ?? DEFAULT_MACHINE) : readMachine(flags.machine);
  const { motion, moves, feedLength, dwellSeconds, end, faults } = interpret(text, {
    dialect: post ? DIALECTS[post] : ANY_DIALECT,
  });
  const bounds = boundsOf(motion.points.subarray(motion.count > 0 ? 3 : 0));
  const seconds = durationOf(motion, machine) + dwellSeconds;
  const findings = faults.map(({ line, message }): Finding => ({ kind: 'program', line, message }));
  for (const finding of findings.slice(0, MAX_WARNED)) warn(`${name}, ${findingText(finding)}`);
  const lines = [
    `Program of ${moves.toLocaleString('en')} moves, about ${durationText(seconds)}`,
    boundsText(bounds),
    `Feeds   ${shortNumber(feedLength)} mm`,
    `Ends at ${pointText(end)}`,
    ...(findings.length > 0
      ? [`These figures leave out what could not be followed (findings: ${findings.length})`]
      : []),
  ];
  return {
    json: { kind: 'program', bounds, moves, feedLength, seconds, end, findings },
    lines,
    failed: findings.length > 0,
  };
}

function pointText(point: readonly number[], separator = ', '): string {
  return point.map((value) => shortNumber(value)).join(separator);
}

function boundsText(bounds: Box): string {
  return `Size    ${pointText(sizeOf(bounds), ' × ')} mm, from ${pointText(bounds[0])} to ${pointText(bounds[1])}`;
}
