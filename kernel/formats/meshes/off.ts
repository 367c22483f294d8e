import type { Mesh } from '../../geometry/mesh/mesh.js';
import { decodeText } from '../text/encoding.js';
import { LineReader } from '../text/text.js';
import type { MeshFormat } from './format.js';
import { MeshBuilder } from './mesh-builder.js';

// The letters before OFF announce texture, colour and normal columns, which follow x, y and z.
const KEYWORD = /^(?:ST)?C?N?OFF/i;

export const off: MeshFormat = {
  name: 'OFF',
  extensions: ['off'],
  recognises: (head) => /^\s*(?:ST)?C?N?OFF[\s\d]/.test(head),
  read: (bytes) => ({ mesh: read(new LineReader(decodeText(bytes))) }),
};

function read(lines: LineReader): Mesh {
  function row(missing: string): string[] {
    const words = lines.nextWords();
    if (!words) throw lines.damage(`the file is cut short before ${missing}`);
    return words;
  }

  // The keyword is optional, and some writers run the counts on straight after it.
  const first = row('its header').join(' ').replace(KEYWORD, '').trim();
  const counts = first ? first.split(' ') : row('its counts');
  const [vertices, faces] = [lines.toCount(counts[0]), lines.toCount(counts[1])];

  const builder = new MeshBuilder();
  for (let vertex = 1; vertex <= vertices; vertex++) {
    const [x, y, z] = row(`vertex ${vertex} of ${vertices}`);
    builder.addVertex(lines.toNumber(x), lines.toNumber(y), lines.toNumber(z));
  }
  for (let face = 1; face <= faces; face++) {
    const [count, ...rest] = row(`face ${face} of ${faces}`);
    const size = lines.toCount(count);
    if (rest.length < size) throw lines.damage(`a face lists fewer than its ${size} corners`);
    builder.addFace(rest.slice(0, size).map((word) => lines.toCount(word)));
  }
  return builder.finish();
}
