import { InputError } from '../../errors/input-error.js';
import { GrowingArray } from '../../geometry/growing-array.js';
import type { Mesh } from '../../geometry/mesh/mesh.js';
import type { PointSet } from '../../geometry/point-set.js';
import { decodeText } from '../text/encoding.js';
import { encodeLines, LineReader } from '../text/text.js';
import type { MeshFormat } from './format.js';
import { MeshBuilder } from './mesh-builder.js';

export const obj: MeshFormat = {
  name: 'OBJ',
  extensions: ['obj'],
  recognises: (head) => /^v([ \t]+[-+.\de]+){3}/m.test(head),
  read: (bytes) => ({ mesh: read(new LineReader(decodeText(bytes))) }),
  write: (mesh) => encodeLines(write(mesh)),
};

function read(lines: LineReader): Mesh {
  const builder = new MeshBuilder();
  for (let words = nextStatement(lines); words; words = nextStatement(lines)) {
    const keyword = words[0].toLowerCase();
    if (keyword === 'v') {
      const [, x, y, z] = words;
      builder.addVertex(lines.toNumber(x), lines.toNumber(y), lines.toNumber(z));
    } else if (keyword === 'f') {
      if (words.length < 4) throw lines.damage('a face has fewer than three corners');
      // Indices count from 1, or back from the latest vertex when negative.
      const indices = words.slice(1).map((word) => lines.toNumber(word.split('/', 1)[0]));
      builder.addFace(indices.map((index) => index + (index < 0 ? builder.vertexCount : -1)));
    } else if (keyword === 'surf') {
      throw new InputError(
        `line ${lines.number}: it holds a spline surface. Export it as polygons, or as STEP.`,
      );
    }
  }
  return builder.finish();
}

/** Its vertices. Each has the normal that its faces give it; with no faces, the one of its own number. */
export function objPoints(bytes: Uint8Array): PointSet {
  const lines = new LineReader(decodeText(bytes));
  const lists = { v: new GrowingArray(), vn: new GrowingArray() };
  const normalOf = new Map<number, number>();
  for (let words = nextStatement(lines); words; words = nextStatement(lines)) {
    const keyword = words[0].toLowerCase();
    if (keyword === 'v' || keyword === 'vn')
      lists[keyword].push3(
        lines.toNumber(words[1]),
        lines.toNumber(words[2]),
        lines.toNumber(words[3]),
      );
    const indexIn = ({ length }: GrowingArray, word: string): number =>
      Number(word) + (Number(word) < 0 ? length / 3 : -1);
    for (const [vertex, , normal] of keyword === 'f'
      ? words.slice(1).map((word) => word.split('/'))
      : [])
      if (normal) normalOf.set(indexIn(lists.v, vertex), indexIn(lists.vn, normal));
  }
  const [positions, given] = [lists.v.toArray(), lists.vn.view()];
  const normals = positions.map((_, at) => {
    const vertex = Math.floor(at / 3);
    return given[3 * (normalOf.get(vertex) ?? vertex) + (at % 3)] ?? 0;
  });
  return { positions, normals: given.length > 0 ? normals : undefined };
}

/** A backslash at the end of a vertex or a face continues it on the next line. */
function nextStatement(lines: LineReader): string[] | undefined {
  const words = lines.nextWords();
  if (!words || !/^[vf]$/i.test(words[0])) return words;
  while (words[words.length - 1].endsWith('\\')) {
    const last = words.splice(-1)[0].slice(0, -1);
    if (last) words.push(last);
    for (const word of lines.nextWords() ?? []) words.push(word);
  }
  return words;
}

function* write({ positions, triangles }: Mesh): Generator<string> {
  yield '# Kezuri, millimetres';
  for (let at = 0; at < positions.length; at += 3) {
    yield `v ${positions[at]} ${positions[at + 1]} ${positions[at + 2]}`;
  }
  for (let at = 0; at < triangles.length; at += 3) {
    yield `f ${triangles[at] + 1} ${triangles[at + 1] + 1} ${triangles[at + 2] + 1}`;
  }
}
