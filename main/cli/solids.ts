import type { Option } from 'commander';
import { layoutOf } from '../../cam/project/layout.js';
import { chordToleranceFor } from '../../cam/setup/tolerance.js';
import { InputError, withPlace } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import { type MeshFile, readMesh } from '../../kernel/formats/meshes/mesh-files.js';
import { parseLength } from '../../kernel/geometry/units.js';
import { unionOf } from '../../kernel/model/bodies.js';
import { repairsOf } from '../../kernel/solid/repair/repair-report.js';
import { solidFrom } from '../../kernel/solid/repair/repair.js';
import type { Solid } from '../../kernel/solid/solid.js';
import { openProject } from '../app/open.js';
import { readBytes } from '../files/files.js';
import { opensAsProject } from '../project/project-file.js';
import type { CommonFlags } from './command.js';
import { flag } from './flags.js';

/** The flags of every command that reads a solid. */
export interface SolidFlags extends CommonFlags {
  readonly chord?: number;
}

const FINEST_CHORD = chordToleranceFor(0.001);

export function chordOption(
  help = `how far triangles may stray from a STEP or IGES face (default: ${chordToleranceFor()})`,
): Option {
  return flag('--chord-tolerance, --chord <length>', help, (text) => {
    const chordTolerance = parseLength(text);
    if (chordTolerance >= FINEST_CHORD) return chordTolerance;
    throw new InputError(`give at least ${FINEST_CHORD} mm.`);
  });
}

export async function readPart(
  file: string,
  { units: unit, chord: chordTolerance = chordToleranceFor() }: SolidFlags,
  warn: (message: Message) => void,
): Promise<MeshFile> {
  const read = await readMesh(file, readBytes(file), { unit, chord: chordTolerance });
  read.messages.forEach(warn);
  return read;
}

/** A part from a file, or all the bodies of a project as one. */
export async function readWhole(
  file: string,
  flags: SolidFlags,
  warn: (message: Message) => void,
): Promise<Solid> {
  if (!opensAsProject(file)) {
    const { solid, repairs } = await readSolid(file, flags, warn);
    for (const { message } of repairsOf(repairs)) warn(`${file}: ${message}`);
    return solid;
  }
  const open = await openProject(file);
  const moulded = open.project.features.findLast((one) => one.type === 'mould')?.model;
  return withPlace(file, () => {
    const { bodies } = layoutOf(open.project, open);
    return unionOf(open, moulded === undefined ? bodies : [moulded]);
  });
}

export async function readSolid(
  file: string,
  flags: SolidFlags,
  warn: (message: Message) => void,
): Promise<ReturnType<typeof solidFrom>> {
  const { mesh, faceOf } = await readPart(file, flags, warn);
  return withPlace(file, () => solidFrom(mesh, faceOf));
}
