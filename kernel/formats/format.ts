import type { Unit } from '../math/units.js';
import type { Mesh } from '../mesh/mesh.js';

export const MOST_TRIANGLES = 10_000_000;

/** The longest string that V8 holds is a little over this. */
export const LARGEST_FILE_BYTES = 500 * 2 ** 20;

export interface ParsedMesh {
  readonly mesh: Mesh;
  /** The unit of the mesh's numbers, when the file names one. */
  readonly unit?: Unit;
  /** For each triangle, the number of its face, when the file has faces. */
  readonly faceOf?: Uint32Array;
}

export interface MeshFormat {
  readonly name: string;
  readonly extensions: readonly string[];
  /** Whether the start of a file, as text, carries this format's own mark. */
  recognises(head: string): boolean;
  /** `chord` is how far, in millimetres, triangles may stray from a curved face. */
  read(bytes: Uint8Array, chord: number): ParsedMesh | Promise<ParsedMesh>;
  write?(mesh: Mesh): Uint8Array;
}
