import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../../kernel/errors/input-error.js';
import { onFile, readBytes, writeWhole } from '../files/files.js';

const DIGEST = /^[0-9a-f]{64}$/;

/**
 * The bytes of imported files, each under its digest. An open project holds only the digest as an
 * import's `data`, so an edit or an autosave is small however large the part is.
 */
export class Attachments {
  constructor(readonly folder: string) {}

  add(bytes: Uint8Array): string {
    const digest = createHash('sha256').update(bytes).digest('hex');
    const file = path.join(this.folder, digest);
    onFile(this.folder, () => fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 }));
    if (!fs.existsSync(file)) writeWhole([{ file, content: bytes }]);
    return digest;
  }

  read(digest: string): Uint8Array {
    const file = path.join(this.folder, digest);
    if (DIGEST.test(digest) && fs.existsSync(file)) return readBytes(file);
    throw new InputError("an import's file is missing. Choose the file again, in its properties.");
  }
}
