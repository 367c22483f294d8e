import { InputError } from '../../errors/input-error.js';
import { GrowingArray } from '../../geometry/growing-array.js';
import type { PointSet } from '../../geometry/point-set.js';
import { decodeText, startOf } from '../text/encoding.js';
import { damaged, LineReader, viewOf } from '../text/text.js';

// The Point Cloud Library's format, in its three encodings.

const FIELDS = ['x', 'y', 'z', 'normal_x', 'normal_y', 'normal_z'];
const CUT_SHORT = 'it holds fewer points than its header counts: it is cut short';
/** LZF cannot shrink anything by more than this. */
const MAX_GROWTH = 100;

export function pcdPoints(bytes: Uint8Array): PointSet {
  const header = new Map<string, string[]>();
  const isText = /^\s*DATA\s+ascii/im.test(startOf(bytes));
  // One character to a byte, so that the data starts where the header ends.
  const lines = new LineReader(
    isText ? decodeText(bytes) : new TextDecoder('latin1').decode(bytes.subarray(0, 4096)),
  );
  while (!header.has('data')) {
    const words = lines.nextWords()?.map((word) => word.toLowerCase());
    if (!words) throw lines.damage('the file is cut short before "DATA"');
    header.set(words[0], words.slice(1));
  }
  const names = header.get('fields') ?? [];
  const numbersOf = (key: string, usual: string): number[] =>
    names.map((_, at) => lines.toCount(header.get(key)?.[at] ?? usual));
  const [sizes, counts] = [numbersOf('size', '4'), numbersOf('count', '1')];
  const countOf = (key: string): number => lines.toCount(header.get(key)?.[0]);
  const points = header.has('points') ? countOf('points') : countOf('width') * countOf('height');
  const fields = FIELDS.map((name) => names.indexOf(name)).filter(
    (_, at) => at < 3 || names.includes('normal_z'),
  );
  if (fields.includes(-1)) throw damaged('its fields lack x, y or z');
  if (points > MAX_GROWTH * bytes.length) throw damaged(CUT_SHORT);

  const before = (field: number, weights: number[]): number =>
    weights.slice(0, field).reduce((sum, weight) => sum + weight, 0);
  const [positions, normals] = [new GrowingArray(), new GrowingArray()];
  const keep = (value: number, at: number): void => (at < 3 ? positions : normals).push(value);
  if (isText) {
    const columns = fields.map((field) => before(field, counts));
    for (let point = 0; point < points; point++) {
      const words = lines.nextWords();
      if (!words) throw lines.damage(CUT_SHORT);
      columns.forEach((column, at) =>
        keep(/^-?nan$/i.test(words[column]) ? NaN : lines.toNumber(words[column]), at),
      );
    }
  } else {
    const widths = sizes.map((size, field) => size * counts[field]);
    const [stride, isPacked] = [
      before(names.length, widths),
      header.get('data')?.[0] === 'binary_compressed',
    ];
    const view = viewOf(
      isPacked ? unpacked(bytes.subarray(lines.offset)) : bytes.subarray(lines.offset),
    );
    if (view.byteLength < stride * points) throw damaged(CUT_SHORT);
    if (
      fields.some(
        (field) => (header.get('type')?.[field] ?? 'f') !== 'f' || ![4, 8].includes(widths[field]),
      )
    )
      throw new InputError('its coordinates are not floating-point numbers. Save it as text.');
    const offsets = fields.map((field) => before(field, widths));
    for (let point = 0; point < points; point++) {
      fields.forEach((field, at) => {
        // A packed file has all of one field, and then all of the next.
        const place = isPacked
          ? offsets[at] * points + point * widths[field]
          : point * stride + offsets[at];
        keep(widths[field] === 8 ? view.getFloat64(place, true) : view.getFloat32(place, true), at);
      });
    }
  }
  return {
    positions: positions.toArray(),
    normals: normals.length > 0 ? normals.toArray() : undefined,
  };
}

/** LZF: runs of plain bytes, and copies of what has gone before. Its two lengths come first. */
function unpacked(bytes: Uint8Array): Uint8Array {
  const size = bytes.length < 8 ? Infinity : viewOf(bytes).getUint32(4, true);
  if (size > MAX_GROWTH * bytes.length) throw damaged(CUT_SHORT);
  const result = new Uint8Array(size);
  for (let [from, to] = [8, 0]; to < size;) {
    if (from >= bytes.length) throw damaged(CUT_SHORT);
    const control = bytes[from++];
    if (control < 32) {
      for (let left = control; left >= 0; left--) result[to++] = bytes[from++];
      continue;
    }
    const length = 2 + (control >> 5) + (control >> 5 === 7 ? bytes[from++] : 0);
    const back = 1 + ((control & 31) << 8) + bytes[from++];
    for (let left = length; left > 0; left--, to++) result[to] = result[to - back];
  }
  return result;
}
