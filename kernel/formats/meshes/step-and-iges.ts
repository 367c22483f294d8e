import type { Imported, ImportedNode } from 'occt-import-js';
import { InputError } from '../../errors/input-error.js';
import { merged } from '../../geometry/mesh/mesh.js';
import { decodeText } from '../text/encoding.js';
import { damaged } from '../text/text.js';
import type { BodyTree, MeshFormat, ParsedMesh } from './format.js';
import { checkTriangleCount } from './mesh-builder.js';
import { withInnerGroups } from './step-tree.js';

/** Radians between neighbouring facets: small holes stay round whatever the chord. */
const LARGEST_TURN = 0.25;

export const step: MeshFormat = {
  name: 'STEP',
  extensions: ['step', 'stp'],
  recognises: (head) => /^\s*ISO-10303-21\s*;/i.test(head),
  async read(bytes, chordTolerance) {
    const text = decodeText(bytes);
    if (!/ISO-10303-21\s*;/i.test(text.slice(0, 4096))) {
      throw damaged('it does not start with "ISO-10303-21;", as a STEP file must');
    }
    if (!/END-ISO-10303-21/i.test(text.slice(-4096))) {
      throw damaged('it is cut short before "END-ISO-10303-21"');
    }
    const read = await tessellate(
      'ReadStepFile',
      new TextEncoder().encode(withLineFeeds(text)),
      chordTolerance,
    );
    const { tree, bodies = [] } = read;
    const names = bodies.map(({ name }) => name);
    return tree && bodies.length > 1 ? { ...read, tree: withInnerGroups(tree, names, text) } : read;
  },
};

export const iges: MeshFormat = {
  name: 'IGES',
  extensions: ['iges', 'igs'],
  recognises: (head) => /^.{72}S[ 0]{6}1\s/.test(head),
  read(bytes, chordTolerance) {
    const text = withLineFeeds(decodeText(bytes)).replace(/^\n+/, '');
    if (!/T[ \d]{7}\s*$/.test(text.slice(-4096))) {
      throw damaged('it does not end with an IGES terminate record: it is cut short, or not IGES');
    }
    // Records are counted in bytes, so 8-bit text goes to OpenCASCADE as it came.
    const isNarrow = !bytes.includes(0) && bytes[0] !== 0xef && bytes.includes(10);
    return tessellate(
      'ReadIgesFile',
      isNarrow ? bytes : new TextEncoder().encode(text),
      chordTolerance,
    );
  },
};

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

async function tessellate(
  reader: 'ReadStepFile' | 'ReadIgesFile',
  bytes: Uint8Array,
  chordTolerance: number,
): Promise<ParsedMesh> {
  const { default: load } = await import('occt-import-js');
  const silence = (): void => undefined;
  const openCascade = await load({ print: silence, printErr: silence });
  let imported: Imported;
  try {
    imported = openCascade[reader](bytes, {
      linearUnit: 'millimeter',
      linearDeflectionType: 'absolute_value',
      linearDeflection: chordTolerance,
      angularDeflection: LARGEST_TURN,
    });
  } catch {
    imported = { success: false };
  }
  if (!imported.success) throw damaged('its geometry cannot be read');

  const bodies = imported.meshes ?? [];
  if (bodies.length === 0) {
    throw new InputError('it holds no surfaces. Export the solid, not its curves or its drawing.');
  }
  checkTriangleCount(bodies.reduce((sum, body) => sum + body.index.array.length / 3, 0));
  const meshes = bodies.map((body) => ({
    positions: Float64Array.from(body.attributes.position.array),
    triangles: Uint32Array.from(body.index.array),
  }));
  const mesh = merged(meshes);
  const faceOf = new Uint32Array(mesh.triangles.length / 3);
  let [face, start] = [0, 0];
  const separate = bodies.map(({ name, index, brep_faces: faces }, at) => {
    const firstFace = face;
    for (const { first, last } of faces) faceOf.fill(face++, start + first, start + last + 1);
    const own = faceOf.subarray(start, (start += index.array.length / 3));
    return { name, mesh: meshes[at], faceOf: own.map((number) => Math.max(0, number - firstFace)) };
  });
  return {
    mesh,
    faceOf,
    unit: 'mm',
    bodies: separate,
    tree: imported.root && treeOf(imported.root),
  };
}

function treeOf({ name, meshes, children }: ImportedNode): BodyTree {
  const kept = children.map(treeOf).filter((one) => one.bodies.length + one.children.length > 0);
  return { name, bodies: meshes, children: kept };
}
