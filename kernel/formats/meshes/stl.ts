import { quote } from '../../errors/input-error.js';
import { areaVector, type Mesh, triangleCount } from '../../geometry/mesh/mesh.js';
import { length3 } from '../../geometry/scalar.js';
import { decodeText, isPlainText, startOf } from '../text/encoding.js';
import { damaged, LineReader, viewOf } from '../text/text.js';
import type { MeshFormat } from './format.js';
import { checkTriangleCount, MeshBuilder } from './mesh-builder.js';

const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

export const stl: MeshFormat = {
  name: 'STL',
  extensions: ['stl'],
  recognises: (head) => /^\s*solid\b[^]*\bfacet\s+normal\b/i.test(head),
  read(bytes) {
    // Many binary files start with "solid" too, so only the length and the bytes can tell.
    const isText = !isBinaryStl(bytes) && isPlainText(startOf(bytes));
    return { mesh: isText ? readText(decodeText(bytes)) : readBinary(bytes) };
  },
  write: writeBinary,
};

export function isBinaryStl(bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_BYTES) return false;
  return bytes.length === HEADER_BYTES + TRIANGLE_BYTES * viewOf(bytes).getUint32(80, true);
}

function readBinary(bytes: Uint8Array): Mesh {
  if (bytes.length < HEADER_BYTES) throw damaged('it is too short to be an STL file');
  const view = viewOf(bytes);
  const count = view.getUint32(80, true);
  const room = Math.floor((bytes.length - HEADER_BYTES) / TRIANGLE_BYTES);
  const mismatch = `its header counts ${count} triangles, but it holds ${room}`;
  if (count > room) throw damaged(`${mismatch}: it is cut short, or is not an STL file`);
  const rest = bytes.subarray(HEADER_BYTES + TRIANGLE_BYTES * count);
  if (count < room && rest.some((byte) => byte !== 0)) throw damaged(mismatch);
  checkTriangleCount(count);

  const positions = new Float64Array(9 * count);
  for (let triangle = 0; triangle < count; triangle++) {
    const firstCorner = HEADER_BYTES + TRIANGLE_BYTES * triangle + 12;
    for (let at = 0; at < 9; at++) {
      positions[9 * triangle + at] = view.getFloat32(firstCorner + 4 * at, true);
    }
  }
  return { positions, triangles: new Uint32Array(3 * count).map((_, corner) => corner) };
}

function readText(text: string): Mesh {
  const lines = new LineReader(text);
  const builder = new MeshBuilder();
  let loop: number[] = [];
  let finished = true;
  for (let words = lines.nextWords(); words; words = lines.nextWords()) {
    for (let at = 0; at < words.length; at++) {
      const word = words[at].toLowerCase();
      if (word === 'vertex') {
        loop.push(builder.vertexCount);
        const [x, y] = [lines.toNumber(words[++at]), lines.toNumber(words[++at])];
        builder.addVertex(x, y, lines.toNumber(words[++at]));
      } else if (word === 'endloop') {
        if (loop.length < 3) throw lines.damage(`a facet has ${loop.length} corners`);
        builder.addFace(loop);
        loop = [];
      } else if (word === 'solid' || word === 'endsolid' || word === 'end') {
        // What follows is a name, up to the line's end or, with no line ends, the first facet.
        const next = words.findIndex((_, index) => index > at && startsFacet(words, index));
        at = next < 0 ? words.length : next - 1;
        finished = word !== 'solid';
      } else if (word === 'facet') {
        if (loop.length > 0) throw lines.damage('the facet before this one is not finished');
        finished = false;
      } else if (word === 'normal') {
        at += 3;
      } else if (word === 'color') {
        at = words.length;
      } else if (word !== 'outer' && word !== 'loop' && word !== 'endfacet') {
        throw lines.damage(`${quote(words[at])} does not belong in an STL file`);
      }
    }
  }
  if (!finished || loop.length > 0) throw lines.damage('the file is cut short before "endsolid"');
  return builder.finish();
}

function startsFacet(words: readonly string[], at: number): boolean {
  return words[at].toLowerCase() === 'facet' && words[at + 1]?.toLowerCase() === 'normal';
}

function writeBinary(mesh: Mesh): Uint8Array {
  const count = triangleCount(mesh);
  const bytes = new Uint8Array(HEADER_BYTES + TRIANGLE_BYTES * count);
  const view = viewOf(bytes);
  bytes.set(new TextEncoder().encode('Kezuri, millimetres'.padEnd(80)));
  view.setUint32(80, count, true);
  const normal = new Float64Array(3);
  for (let triangle = 0; triangle < count; triangle++) {
    const start = HEADER_BYTES + TRIANGLE_BYTES * triangle;
    areaVector(mesh, triangle, normal);
    const size = length3(normal[0], normal[1], normal[2]) || 1;
    for (let axis = 0; axis < 3; axis++) {
      view.setFloat32(start + 4 * axis, normal[axis] / size, true);
      for (let corner = 0; corner < 3; corner++) {
        const value = mesh.positions[3 * mesh.triangles[3 * triangle + corner] + axis];
        view.setFloat32(start + 12 * (corner + 1) + 4 * axis, value, true);
      }
    }
  }
  return bytes;
}
