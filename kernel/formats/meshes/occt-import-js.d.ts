/** The part of occt-import-js that Kezuri uses; the package ships no types. */
declare module 'occt-import-js' {
  export interface Tessellation {
    linearUnit: 'millimeter';
    linearDeflectionType: 'absolute_value';
    linearDeflection: number;
    angularDeflection: number;
  }

  export interface ImportedNode {
    name: string;
    meshes: number[];
    children: ImportedNode[];
  }

  export interface Imported {
    success: boolean;
    root?: ImportedNode;
    meshes?: {
      name: string;
      attributes: { position: { array: number[] } };
      index: { array: number[] };
      brep_faces: { first: number; last: number }[];
    }[];
  }

  export interface OpenCascade {
    ReadStepFile(bytes: Uint8Array, settings: Tessellation): Imported;
    ReadIgesFile(bytes: Uint8Array, settings: Tessellation): Imported;
  }

  export default function load(output: {
    print(line: string): void;
    printErr(line: string): void;
  }): Promise<OpenCascade>;
}
