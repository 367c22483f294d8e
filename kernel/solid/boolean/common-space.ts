import { extentOfBoxes } from '../../geometry/packed-boxes.js';
import { SUSPECT, type Soup } from './soup.js';

const WORTH_SIFTING = 5000;
const MAX_CELLS = 128;
/** A soup of long triangles would take longer to sift than to search. */
const CELLS_PER_TRIANGLE = 24;
const EMPTY = -2;

function allTriangles({ count }: Soup): Uint32Array {
  const all = new Uint32Array(count);
  for (let triangle = 0; triangle < count; triangle++) all[triangle] = triangle;
  return all;
}

/**
 * The triangles that may cross another. The papers keep those in the box that two solids share;
 * a grid of such boxes does the same for any number, and keeps only a band along the crossings.
 */
export function inCommonSpace(soup: Soup): Uint32Array {
  const { count, boxes, groupOf } = soup;
  const all = allTriangles(soup);
  if (count < WORTH_SIFTING) return all;
  const { low, size } = extentOfBoxes(boxes, all);
  const side = Math.min(MAX_CELLS, Math.ceil(Math.sqrt(count) / 8));
  const scale = (side - 0.5) / size;
  const spans = new Uint8Array(6 * count);
  let work = 0;
  for (let at = 0; at < 6 * count; at += 6) {
    for (let edge = 0; edge < 6; edge++)
      spans[at + edge] = (boxes[at + edge] - low[edge % 3]) * scale;
    work +=
      (spans[at + 3] - spans[at] + 1) *
      (spans[at + 4] - spans[at + 1] + 1) *
      (spans[at + 5] - spans[at + 2] + 1);
  }
  if (work > CELLS_PER_TRIANGLE * count) return all;

  const owners = new Int32Array(side ** 3).fill(EMPTY);
  /** Enters a triangle's group in its cells, and says whether any of them is shared. */
  function claim(triangle: number): boolean {
    const at = 6 * triangle;
    let shared = false;
    for (let x = spans[at]; x <= spans[at + 3]; x++) {
      for (let y = spans[at + 1]; y <= spans[at + 4]; y++) {
        for (let z = spans[at + 2]; z <= spans[at + 5]; z++) {
          const cell = (x * side + y) * side + z;
          if (owners[cell] !== groupOf[triangle])
            owners[cell] = owners[cell] === EMPTY ? groupOf[triangle] : SUSPECT;
          shared ||= owners[cell] === SUSPECT;
        }
      }
    }
    return shared;
  }
  for (let triangle = 0; triangle < count; triangle++) claim(triangle);
  let kept = 0;
  for (let triangle = 0; triangle < count; triangle++) if (claim(triangle)) all[kept++] = triangle;
  return all.subarray(0, kept);
}
