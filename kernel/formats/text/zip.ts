import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { InputError } from '../../errors/input-error.js';
import { LARGEST_FILE_BYTES, damaged } from './text.js';

/** Deflate grows at most 1,032 times, so a piece gives no more than 17 MB. */
const PIECE_BYTES = 2 ** 14;

/** The files of a zip whose names match. */
export function unzipped(bytes: Uint8Array, wanted: RegExp): Record<string, Uint8Array> {
  try {
    checkSize(bytes, wanted, declaredSize(bytes, wanted));
    return unzipSync(bytes, { filter: ({ name }) => wanted.test(name) });
  } catch (error) {
    throw error instanceof InputError ? error : damaged('it is not a whole zip file');
  }
}

function declaredSize(bytes: Uint8Array, wanted: RegExp): number {
  let size = 0;
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (wanted.test(name)) size += originalSize;
      return false;
    },
  });
  if (size <= LARGEST_FILE_BYTES) return size;
  throw new InputError(
    `it unpacks to more than ${LARGEST_FILE_BYTES / 2 ** 20} MB. Export a coarser mesh.`,
  );
}

/** `unzipSync` reads to the end of a file however far past its declared size that is, so this goes first. */
function checkSize(bytes: Uint8Array, wanted: RegExp, declared: number): void {
  let size = 0;
  const stream = new Unzip((file) => {
    file.ondata = (_fault, piece) => (size += piece?.length ?? 0);
    if (wanted.test(file.name)) file.start();
  });
  stream.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    stream.push(bytes.subarray(at, at + PIECE_BYTES));
    if (size > declared) throw damaged('it unpacks to more than its own list of files says');
  }
}
