import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../../kernel/errors/input-error.js';
import { LARGEST_FILE_BYTES } from '../../kernel/formats/text/text.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path.',
  ENOTDIR: 'part of the path is not a folder. Check the path.',
  EISDIR: 'it is a folder. Name a file.',
  EACCES: 'permission is denied. Check who may use it.',
  EPERM: 'permission is denied. Check who may use it.',
  EROFS: 'the disk is read-only. Choose another place.',
  ENOSPC: 'the disk is full. Free some space.',
  ENAMETOOLONG: 'the name is too long. Shorten it.',
};

export function onFile<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`${file}: ${CAUSES[code] ?? `it cannot be used (${code}).`}`);
  }
}

export function readBytes(file: string): Uint8Array {
  return onFile(file, () => {
    const stats = fs.statSync(file);
    if (stats.isCharacterDevice() || stats.isBlockDevice())
      throw new InputError(`${file}: it is a device. Name a file.`);
    if (stats.size > LARGEST_FILE_BYTES) {
      throw new InputError(
        `${file}: it is over ${LARGEST_FILE_BYTES / 2 ** 20} MB. Export a smaller file.`,
      );
    }
    return fs.readFileSync(file);
  });
}

export function checkReadable(file: string): void {
  onFile(file, () => fs.accessSync(file, fs.constants.R_OK));
}

/** Refuses an output that could not be written, or would replace an input, before any work is done. */
export function checkWritable(file: string, inputs: readonly string[]): void {
  onFile(file, () => {
    fs.accessSync(path.dirname(file), fs.constants.W_OK);
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (!existing) return;
    if (!existing.isFile())
      throw new InputError(`${file}: it is a folder or a device. Name a file.`);
    const isInput = inputs.some(
      (input) => fs.existsSync(input) && fs.realpathSync(input) === fs.realpathSync(file),
    );
    if (isInput) throw new InputError(`${file}: it is also an input. Choose another name.`);
  });
}

export interface Output {
  readonly file: string;
  readonly content: string | Uint8Array;
}

/** No file takes its name until all have been written whole beside it. */
export function writeWhole(outputs: readonly Output[]): void {
  const drafts: { draft: string; target: string; file: string }[] = [];
  try {
    for (const { file, content } of outputs) {
      checkWritable(file, []);
      onFile(file, () => {
        // A file that is replaced keeps its permissions, and a link to it stays a link.
        const old = fs.statSync(file, { throwIfNoEntry: false });
        const target = old ? fs.realpathSync(file) : file;
        const draft = path.join(
          path.dirname(target),
          `.kezuri-${process.pid}-${drafts.length}.tmp`,
        );
        drafts.push({ draft, target, file });
        fs.writeFileSync(draft, content, { flush: true, mode: old?.mode });
      });
    }
    for (const { draft, target, file } of drafts) onFile(file, () => fs.renameSync(draft, target));
  } finally {
    for (const { draft } of drafts) if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

/** Writes one of Kezuri's own files, whose folders are made as they are needed. */
export function writeInFolder(file: string, content: Output['content']): void {
  onFile(file, () => fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 }));
  writeWhole([{ file, content }]);
}

/** Reads one of Kezuri's own files, where one that is missing or damaged is as good as none. */
export function readJsonOr(file: string): unknown {
  try {
    return JSON.parse(fs.readFileSync(file, 'utf8'));
  } catch {
    return undefined;
  }
}

/** The first bytes of a file, or nothing if it cannot be read; whoever reads it whole will say why. */
export function headOf(file: string): Uint8Array | undefined {
  let handle: number | undefined;
  try {
    // What is read from a pipe could not be read again.
    if (!fs.statSync(file).isFile()) return undefined;
    handle = fs.openSync(file, 'r');
    const head = new Uint8Array(4096);
    return head.subarray(0, fs.readSync(handle, head));
  } catch {
    return undefined;
  } finally {
    if (handle !== undefined) fs.closeSync(handle);
  }
}
