import { InputError, placed, withPlace } from '../../errors/input-error.js';
import {
  fault,
  type Message,
  nameOf,
  placedAt,
  setTo,
  warned,
  type Warned,
} from '../../errors/message.js';
import { boundsOf, sizeOf } from '../../geometry/box.js';
import { type Mesh, scaled } from '../../geometry/mesh/mesh.js';
import { weld } from '../../geometry/mesh/weld.js';
import { shortNumber } from '../../geometry/scalar.js';
import { LARGEST_COORDINATE, MILLIMETRES_PER, type Unit } from '../../geometry/units.js';
import { startOf } from '../text/encoding.js';
import { damaged } from '../text/text.js';
import type { Assembled, MeshFormat } from './format.js';
import { obj } from './obj.js';
import { off } from './off.js';
import { ply } from './ply.js';
import { iges, step } from './step-and-iges.js';
import { isBinaryStl, stl } from './stl.js';
import { threeMf } from './three-mf.js';

export const FORMATS: readonly MeshFormat[] = [stl, obj, ply, off, threeMf, step, iges];

export interface ReadOptions {
  /** The unit of a file that names none of its own. Millimetres by default. */
  readonly unit?: Unit;
  /** How far triangles may stray from the curved faces of a STEP or IGES file, in millimetres. */
  readonly chord?: number;
}

export interface MeshFile extends Assembled, Warned {
  /** The mesh is in millimetres, with coincident vertices joined. */
  readonly mesh: Mesh;
  /** For each triangle of a STEP or IGES file, the number of its face. */
  readonly faceOf?: Uint32Array;
  readonly format: string;
}

export function extensionOf(fileName: string): string {
  return /\.([^./\\]+)$/.exec(fileName)?.[1].toLowerCase() ?? '';
}

export function formatByName(fileName: string): MeshFormat | undefined {
  return FORMATS.find((format) => format.extensions.includes(extensionOf(fileName)));
}

export function formatByContent(bytes: Uint8Array): MeshFormat | undefined {
  if (isBinaryStl(bytes)) return stl;
  const head = startOf(bytes);
  return FORMATS.find((format) => format.recognises(head));
}

/** Reads an STL, OBJ, PLY, OFF, 3MF, STEP or IGES file, or throws an `InputError`. */
export async function readMesh(
  fileName: string,
  bytes: Uint8Array,
  options: ReadOptions = {},
): Promise<MeshFile> {
  try {
    const format = chooseFormat(fileName, bytes);
    const parsed = await format.read(bytes, options.chord ?? 0.01);
    const inMillimetres = scaled(parsed.mesh, MILLIMETRES_PER[parsed.unit ?? options.unit ?? 'mm']);
    checkCoordinates(inMillimetres);
    const mesh = weld(inMillimetres);
    const warning = unitWarning(mesh, parsed.unit, options.unit);
    const warnings = warned(warning ? [placedAt(fileName, warning)] : []);
    const { faceOf, bodies, tree } = parsed;
    return { mesh, faceOf, ...(tree && { bodies, tree }), format: format.name, ...warnings };
  } catch (error) {
    throw placed(fileName, error);
  }
}

/** The writer that a file name's extension asks for: STL, OBJ, PLY or 3MF, in millimetres. */
export function meshWriter(fileName: string): (mesh: Mesh) => Uint8Array {
  return withPlace(fileName, () => {
    const write = formatByName(fileName)?.write;
    if (write) return write;
    const writable = FORMATS.filter((format) => format.write);
    throw new InputError(`Kezuri cannot write this kind of file. Use ${endings(writable)}.`);
  });
}

export function writeMesh(fileName: string, mesh: Mesh): Uint8Array {
  return meshWriter(fileName)(mesh);
}

function endings(formats: readonly MeshFormat[]): string {
  const all = formats.flatMap((format) => format.extensions.map((extension) => `.${extension}`));
  return `${all.slice(0, -1).join(', ')} or ${all.at(-1)}`;
}

function chooseFormat(fileName: string, bytes: Uint8Array): MeshFormat {
  if (bytes.length === 0) throw damaged('the file is empty');
  const named = formatByName(fileName);
  const found = formatByContent(bytes);
  if (found && found !== named) {
    const advice =
      found === threeMf
        ? 'it is a zip file. Unpack it, or rename it to .3mf if it is a 3MF file.'
        : `its content is ${found.name}. Rename it to .${found.extensions[0]}.`;
    throw new InputError(named ? `it is named as ${named.name}, but ${advice}` : advice);
  }
  if (!named) throw new InputError(`Kezuri cannot read this as a part. Use ${endings(FORMATS)}.`);
  return named;
}

function checkCoordinates({ positions, triangles }: Mesh): void {
  if (triangles.length === 0) {
    throw new InputError('it holds no triangles. Export the part as a mesh or a solid.');
  }
  for (let corner = 0; corner < triangles.length; corner++) {
    for (let axis = 0; axis < 3; axis++) {
      const value = positions[3 * triangles[corner] + axis];
      if (Math.abs(value) <= LARGEST_COORDINATE) continue;
      const where = `triangle ${Math.floor(corner / 3) + 1}`;
      if (!Number.isFinite(value)) throw damaged(`${where} has a coordinate of ${value}`);
      throw new InputError(
        fault(
          'too-large',
        )`${where} lies ${value.toPrecision(4)} mm from the origin, and the limit is 10 m. Check its size and ${nameOf('units')}, or move it nearer the origin.`,
      );
    }
  }
}

export function unitIgnored(given: Unit): Message {
  return fault('units-ignored')`it names its own unit, so ${nameOf('units', given)} is ignored.`;
}

function unitWarning(mesh: Mesh, own?: Unit, given?: Unit): Message | undefined {
  if (own) return given && unitIgnored(given);
  const size = Math.max(...sizeOf(boundsOf(mesh.positions)));
  if (given || size >= 10) return undefined;
  const [doubt, across] = [fault('units-in-doubt'), shortNumber(size, 4)];
  return size < 1
    ? doubt`the part is only ${across} mm across, so it is probably in metres. If so ${setTo('units', 'm')}; if it is in inches, ${setTo('units', 'in')}.`
    : doubt`the part is only ${across} mm across, so it is probably in inches. If so ${setTo('units', 'in')}.`;
}
