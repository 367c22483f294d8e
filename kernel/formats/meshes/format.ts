import type { Mesh } from '../../geometry/mesh/mesh.js';
import type { Unit } from '../../geometry/units.js';

export const MAX_TRIANGLES = 10_000_000;

/** An assembly's tree. Its bodies are numbers in the file's list of them. */
export interface BodyTree {
  readonly name: string;
  readonly bodies: readonly number[];
  readonly children: readonly BodyTree[];
}

/** What a file that has separate bodies says of them. They are in millimetres, where the assembly puts them. */
export interface Assembled {
  readonly bodies?: readonly {
    readonly name: string;
    readonly mesh: Mesh;
    readonly faceOf: Uint32Array;
  }[];
  readonly tree?: BodyTree;
}

export interface ParsedMesh extends Assembled {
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
  read(bytes: Uint8Array, chordTolerance: number): ParsedMesh | Promise<ParsedMesh>;
  write?(mesh: Mesh): Uint8Array;
}
