import { quote } from '../../errors/input-error.js';
import { GrowingArray } from '../../geometry/growing-array.js';
import { type Mesh, triangleCount } from '../../geometry/mesh/mesh.js';
import type { PointSet } from '../../geometry/point-set.js';
import { decodeText, startOf } from '../text/encoding.js';
import { damaged, encodeLines, LineReader, viewOf } from '../text/text.js';
import type { MeshFormat } from './format.js';
import { MeshBuilder } from './mesh-builder.js';

interface Scalar {
  readonly bytes: number;
  get(view: DataView, at: number, littleEndian: boolean): number;
}

interface Property {
  readonly name: string;
  readonly type: Scalar;
  /** A list is its length, of this type, and then its items. */
  readonly lengthType?: Scalar;
}

interface Element {
  readonly name: string;
  readonly count: number;
  readonly properties: Property[];
}

type NextValue = (type: Scalar) => number;

const SCALARS: readonly (readonly [names: RegExp, Scalar])[] = [
  [/^(char|int8)$/, { bytes: 1, get: (view, at) => view.getInt8(at) }],
  [/^(uchar|uint8)$/, { bytes: 1, get: (view, at) => view.getUint8(at) }],
  [/^(short|int16)$/, { bytes: 2, get: (view, at, little) => view.getInt16(at, little) }],
  [/^(ushort|uint16)$/, { bytes: 2, get: (view, at, little) => view.getUint16(at, little) }],
  [/^(int|int32)$/, { bytes: 4, get: (view, at, little) => view.getInt32(at, little) }],
  [/^(uint|uint32)$/, { bytes: 4, get: (view, at, little) => view.getUint32(at, little) }],
  [/^(float|float32)$/, { bytes: 4, get: (view, at, little) => view.getFloat32(at, little) }],
  [/^(double|float64)$/, { bytes: 8, get: (view, at, little) => view.getFloat64(at, little) }],
];

const LONGEST_HEADER = 2 ** 18;
const CUT_SHORT = 'it holds fewer vertices and faces than its header counts: it is cut short';

export const ply: MeshFormat = {
  name: 'PLY',
  extensions: ['ply'],
  recognises: (head) => /^\s*ply\s/i.test(head),
  read: (bytes) => ({ mesh: readBody(...opened(bytes)) }),
  write: (mesh) => writePly(mesh),
};

function opened(bytes: Uint8Array): [Element[], NextValue] {
  const head = startOf(bytes, LONGEST_HEADER);
  const binary = /^\s*format\s+binary_(little|big)_endian/im.exec(head)?.[1].toLowerCase();
  const lines = new LineReader(binary ? head : decodeText(bytes));
  return [readHeader(lines), binary ? binaryValues(bytes, binary === 'little') : textValues(lines)];
}

/** Its vertices, with any normals, whether or not it has faces. */
export function plyPoints(bytes: Uint8Array): PointSet {
  const [elements, next] = opened(bytes);
  const [positions, normals] = [new GrowingArray(), new GrowingArray()];
  for (const element of elements.slice(
    0,
    1 + elements.findIndex(({ name }) => name === 'vertex'),
  )) {
    const [x, y, z, i, j, k] = columnsOf(element, ['x', 'y', 'z', 'nx', 'ny', 'nz']);
    forEachRow(element, next, (row) => {
      if (element.name !== 'vertex') return;
      positions.push3(row[x], row[y], row[z]);
      if (Math.min(i, j, k) >= 0) normals.push3(row[i], row[j], row[k]);
    });
  }
  return {
    positions: positions.toArray(),
    normals: normals.length > 0 ? normals.toArray() : undefined,
  };
}

function readHeader(lines: LineReader): Element[] {
  function scalar(name = ''): Scalar {
    const found = SCALARS.find(([names]) => names.test(name));
    if (!found) throw lines.damage(`${quote(name)} is not a PLY number type`);
    return found[1];
  }

  if (lines.nextWords()?.[0].toLowerCase() !== 'ply') throw damaged('it does not start with "ply"');
  const elements: Element[] = [];
  for (let words = lines.nextWords(); words; words = lines.nextWords()) {
    const [keyword, first, second, third, fourth] = words.map((word) => word.toLowerCase());
    if (keyword === 'end_header') return elements;
    if (keyword === 'element') {
      elements.push({ name: first, count: lines.toCount(second), properties: [] });
    } else if (keyword === 'property') {
      const property =
        first === 'list'
          ? { name: fourth, type: scalar(third), lengthType: scalar(second) }
          : { name: second, type: scalar(first) };
      elements.at(-1)?.properties.push(property);
    }
  }
  throw lines.damage('the file is cut short before "end_header"');
}

function textValues(lines: LineReader): NextValue {
  let words: string[] | undefined = [];
  let at = 0;
  return () => {
    if (at === words?.length) [words, at] = [lines.nextWords(), 0];
    if (!words) throw lines.damage(CUT_SHORT);
    const word = words[at++];
    // Scanners write NaN for normals that they lack; in a coordinate it is refused later.
    return /^-?nan$/i.test(word) ? NaN : lines.toNumber(word);
  };
}

function binaryValues(bytes: Uint8Array, littleEndian: boolean): NextValue {
  const view = viewOf(bytes);
  // One character to a byte, whatever the comments hold.
  const head = new TextDecoder('latin1').decode(bytes.subarray(0, LONGEST_HEADER));
  const end = /^\s*end_header[ \t]*(\r\n|\n|\r)/im.exec(head);
  let at = end ? end.index + end[0].length : bytes.length;
  return (type) => {
    if (at + type.bytes > bytes.length) throw damaged(CUT_SHORT);
    at += type.bytes;
    return type.get(view, at - type.bytes, littleEndian);
  };
}

function columnsOf({ name, properties }: Element, wanted: string[]): number[] {
  const columns = wanted.map((one) => properties.findIndex((property) => property.name === one));
  if (name === 'vertex' && columns.slice(0, 3).includes(-1))
    throw damaged('its vertices lack x, y or z');
  return columns;
}

/** Gives each row's numbers by column, and its list of vertices if it has one. */
function forEachRow(
  { count, properties }: Element,
  next: NextValue,
  visit: (row: Float64Array, vertices?: number[]) => void,
): void {
  const row = new Float64Array(properties.length);
  for (let index = 0; index < count && properties.length > 0; index++) {
    let vertices: number[] | undefined;
    properties.forEach(({ name, type, lengthType }, column) => {
      if (!lengthType) return void (row[column] = next(type));
      const list: number[] = [];
      for (let left = next(lengthType); left > 0; left--) list.push(next(type));
      if (/^vertex_ind(ex|ices)$/.test(name)) vertices = list;
    });
    visit(row, vertices);
  }
}

function readBody(elements: Element[], next: NextValue): Mesh {
  const builder = new MeshBuilder();
  for (const element of elements.filter(({ properties }) => properties.length > 0)) {
    const [x, y, z] = columnsOf(element, ['x', 'y', 'z']);
    forEachRow(element, next, (row, vertices) => {
      if (element.name === 'vertex') builder.addVertex(row[x], row[y], row[z]);
      if (vertices && element.name === 'face') builder.addFace(vertices);
      if (vertices && element.name === 'tristrips') addStrips(builder, vertices);
    });
  }
  return builder.finish();
}

/** In a strip every second triangle is listed backwards, and -1 starts a new strip. */
function addStrips(builder: MeshBuilder, list: readonly number[]): void {
  let run = 0;
  list.forEach((vertex, at) => {
    run = vertex < 0 ? 0 : run + 1;
    if (run < 3) return;
    const [a, b] = [list[at - 2], list[at - 1]];
    builder.addFace(run % 2 === 1 ? [a, b, vertex] : [b, a, vertex]);
  });
}

/** `colours` has red, green and blue for each vertex. */
export function writePly(mesh: Mesh, colours?: Uint8Array): Uint8Array {
  const header = encodeLines([
    'ply',
    'format binary_little_endian 1.0',
    'comment Kezuri, millimetres',
    `element vertex ${mesh.positions.length / 3}`,
    ...['x', 'y', 'z'].map((axis) => `property double ${axis}`),
    ...(colours ? ['red', 'green', 'blue'] : []).map((part) => `property uchar ${part}`),
    `element face ${triangleCount(mesh)}`,
    'property list uchar int vertex_indices',
    'end_header',
  ]);
  const stride = colours ? 27 : 24;
  const faces = header.length + (stride * mesh.positions.length) / 3;
  const bytes = new Uint8Array(faces + 13 * triangleCount(mesh));
  const view = viewOf(bytes);
  bytes.set(header);
  mesh.positions.forEach((value, at) => {
    const vertex = header.length + stride * Math.floor(at / 3);
    view.setFloat64(vertex + 8 * (at % 3), value, true);
    if (colours) view.setUint8(vertex + 24 + (at % 3), colours[at]);
  });
  mesh.triangles.forEach((vertex, corner) => {
    const face = faces + 13 * Math.floor(corner / 3);
    view.setUint8(face, 3);
    view.setInt32(face + 1 + 4 * (corner % 3), vertex, true);
  });
  return bytes;
}
