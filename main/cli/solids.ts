import type { Option } from 'commander';
import { chordFor } from '../../cam/job/setup.js';
import { extensionOf, readMesh, type MeshFile } from '../../kernel/formats/mesh-files.js';
import { InputError, withPlace } from '../../kernel/input-error.js';
import { parseLength } from '../../kernel/math/units.js';
import type { Mesh } from '../../kernel/mesh/mesh.js';
import { meshOf, singlePrecisionMeshOf } from '../../kernel/solid/export.js';
import { solidFrom, type MeshRepairs } from '../../kernel/solid/repair.js';
import type { Solid } from '../../kernel/solid/solid.js';
import { readBytes } from '../project/files.js';
import type { CommonFlags } from './command.js';
import { flag } from './flags.js';

/** The flags of every command that reads a solid. */
export interface SolidFlags extends CommonFlags {
  readonly chord?: number;
}

const FINEST_CHORD = chordFor(0.001);

export function chordOption(): Option {
  return flag(
    '--chord <length>',
    `how far triangles may stray from a STEP or IGES face (default: ${chordFor()})`,
    (text) => {
      const chord = parseLength(text);
      if (chord >= FINEST_CHORD) return chord;
      throw new InputError(`give at least ${FINEST_CHORD} mm.`);
    },
  );
}

export async function readPart(
  file: string,
  { units: unit, chord = chordFor() }: SolidFlags,
  warn: (text: string) => void,
): Promise<MeshFile> {
  const read = await readMesh(file, readBytes(file), { unit, chord });
  read.warnings.forEach(warn);
  return read;
}

export async function readSolid(
  file: string,
  flags: SolidFlags,
  warn: (text: string) => void,
): Promise<ReturnType<typeof solidFrom>> {
  const { mesh, faceOf } = await readPart(file, flags, warn);
  return withPlace(file, () => solidFrom(mesh, faceOf));
}

export function exported(solid: Solid, file: string): Mesh {
  return extensionOf(file) === 'stl' ? singlePrecisionMeshOf(solid) : meshOf(solid);
}

const DONE: Readonly<Record<keyof MeshRepairs, string>> = {
  welded: 'vertices welded across cracks',
  duplicates: 'repeated triangles removed',
  tJunctions: 'T-junctions closed',
  flipped: 'triangles turned over',
  holes: 'holes filled',
  degenerate: 'triangles with no area removed',
  crossed: 'triangles split where others met them',
  overlaps: 'overlapping patches removed',
  buried: 'buried patches removed',
};

export interface Repair {
  readonly kind: string;
  readonly count: number;
  readonly message: string;
}

export function repairsOf(counts: Partial<MeshRepairs>): Repair[] {
  return (Object.keys(DONE) as (keyof MeshRepairs)[]).flatMap((kind) => {
    const count = counts[kind] ?? 0;
    return count > 0 ? [{ kind, count, message: `${DONE[kind]}: ${count}` }] : [];
  });
}
