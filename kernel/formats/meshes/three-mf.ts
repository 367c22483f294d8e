import { zipSync } from 'fflate';
import { InputError, quote } from '../../errors/input-error.js';
import { merged, type Mesh, triangleCount } from '../../geometry/mesh/mesh.js';
import { decodeText } from '../text/encoding.js';
import { damaged, encodeLines } from '../text/text.js';
import { walkXml } from '../text/xml.js';
import { unzipped } from '../text/zip.js';
import type { MeshFormat, ParsedMesh } from './format.js';
import { checkTriangleCount } from './mesh-builder.js';
import { type Model, parseModel, type ObjectInstance } from './three-mf-model.js';

const DEEPEST_NESTING = 64;
const MAX_PLACEMENTS = 200_000;
const MODEL_PATH = '3D/3dmodel.model';
const XML = '<?xml version="1.0" encoding="UTF-8"?>';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const MANUFACTURING = 'http://schemas.microsoft.com/3dmanufacturing';

export const threeMf: MeshFormat = {
  name: '3MF',
  extensions: ['3mf'],
  recognises: (head) => head.startsWith('PK\u0003\u0004'),
  read,
  write,
};

function read(bytes: Uint8Array): ParsedMesh {
  const files = new Map(
    Object.entries(unzipped(bytes, /\.(model|rels)$/i)).map(([name, file]) => [
      normalised(name),
      file,
    ]),
  );
  const models = new Map<string, Model>();
  function modelAt(path: string): Model {
    const file = files.get(normalised(path));
    if (!file) throw damaged(`it is a zip file, but without the 3MF model ${quote(path)}`);
    const model = models.get(normalised(path)) ?? parseModel(file);
    models.set(normalised(path), model);
    return model;
  }

  // Placements are listed and counted first, so that a file of copies of copies is refused early.
  const placed: { mesh: Mesh; transform: readonly number[] }[] = [];
  let placements = 0;
  let triangles = 0;
  function place({ id, path, transform }: ObjectInstance, within: Model, depth: number): void {
    if (depth > DEEPEST_NESTING || ++placements > MAX_PLACEMENTS) {
      throw new InputError(
        `its objects nest over ${DEEPEST_NESTING} deep or are placed over ${MAX_PLACEMENTS} times. Export the one part to cut.`,
      );
    }
    const model = path ? modelAt(path) : within;
    const object = model.objects.get(id);
    if (!object) throw damaged(`it places object ${quote(id)}, which it does not hold`);
    if (object.isSupport) return;
    if (object.mesh?.triangles.length) {
      checkTriangleCount(
        (triangles += Math.max(triangleCount(object.mesh), object.mesh.positions.length / 9)),
      );
      placed.push({ mesh: object.mesh, transform });
    }
    for (const component of object.components) {
      place({ ...component, transform: compose(component.transform, transform) }, model, depth + 1);
    }
  }

  const root = modelAt(rootPath(files));
  for (const item of root.build) place(item, root, 0);
  const meshes = placed.map(({ mesh, transform }) => transformed(mesh, transform));
  return { mesh: merged(meshes), unit: root.unit };
}

/** A package names its parts by URIs, so a space or a Japanese name may be escaped, or may not. */
function normalised(path: string): string {
  const unescaped = path.replace(/(?:%[0-9a-f]{2})+/gi, (run) =>
    decodeText(Uint8Array.from(run.slice(1).split('%'), (digits) => parseInt(digits, 16))),
  );
  return unescaped
    .replaceAll('\\', '/')
    .replace(/^\.?\//, '')
    .toLowerCase();
}

function rootPath(files: ReadonlyMap<string, Uint8Array>): string {
  let path = MODEL_PATH;
  const relationships = files.get('_rels/.rels');
  if (relationships) {
    walkXml(relationships, {
      open(_name, { Type, Target }) {
        if (Target && Type?.endsWith('/3dmodel')) path = Target;
      },
    });
  }
  return path;
}

/** Points are rows, so `inner` acts first. */
function compose(inner: readonly number[], outer: readonly number[]): number[] {
  return inner.map((_, at) => {
    const row = at - (at % 3);
    return turned(inner, row, outer, at % 3) + (row === 9 ? outer[at] : 0);
  });
}

function turned(values: ArrayLike<number>, at: number, m: readonly number[], axis: number): number {
  return values[at] * m[axis] + values[at + 1] * m[3 + axis] + values[at + 2] * m[6 + axis];
}

function transformed(mesh: Mesh, m: readonly number[]): Mesh {
  const positions = mesh.positions.map(
    (_, at) => turned(mesh.positions, at - (at % 3), m, at % 3) + m[9 + (at % 3)],
  );
  const determinant =
    m[0] * (m[4] * m[8] - m[5] * m[7]) -
    m[1] * (m[3] * m[8] - m[5] * m[6]) +
    m[2] * (m[3] * m[7] - m[4] * m[6]);
  // A mirror turns the surface inside out; listing the corners backwards turns it back.
  return { positions, triangles: determinant < 0 ? mesh.triangles.toReversed() : mesh.triangles };
}

function write(mesh: Mesh): Uint8Array {
  const files = {
    '[Content_Types].xml': encodeLines([
      XML,
      `<Types xmlns="${PACKAGE}/content-types">`,
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
      '<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>',
      '</Types>',
    ]),
    '_rels/.rels': encodeLines([
      XML,
      `<Relationships xmlns="${PACKAGE}/relationships">`,
      `<Relationship Id="model" Target="/${MODEL_PATH}" Type="${MANUFACTURING}/2013/01/3dmodel"/>`,
      '</Relationships>',
    ]),
    [MODEL_PATH]: encodeLines(modelLines(mesh)),
  };
  // A fixed date keeps the bytes the same from run to run.
  return zipSync(files, { mtime: new Date(2000, 0, 1) });
}

function* modelLines({ positions, triangles }: Mesh): Generator<string> {
  yield XML;
  yield `<model unit="millimeter" xmlns="${MANUFACTURING}/core/2015/02">`;
  yield '<resources><object id="1" type="model"><mesh><vertices>';
  for (let at = 0; at < positions.length; at += 3) {
    yield `<vertex x="${positions[at]}" y="${positions[at + 1]}" z="${positions[at + 2]}"/>`;
  }
  yield '</vertices><triangles>';
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [triangles[at], triangles[at + 1], triangles[at + 2]];
    // The specification forbids a triangle that names a vertex twice.
    if (a !== b && b !== c && c !== a) yield `<triangle v1="${a}" v2="${b}" v3="${c}"/>`;
  }
  yield '</triangles></mesh></object></resources>';
  yield '<build><item objectid="1"/></build></model>';
}
