// How files come and go where there is no desktop: the browser's own dialog, and its downloads.
import { InputError } from '../../kernel/errors/input-error.js';
import { LARGEST_FILE_BYTES } from '../../kernel/formats/text/text.js';
import type { Chosen } from '../../main/api/api.js';
import { api } from './api.js';

/** A download's address lasts long enough for a browser that first asks where to save. */
const DOWNLOAD_MILLISECONDS = 600_000;

/** An input that nothing holds can be collected while its dialog is opening, and then never answers. */
const asking = new Set<HTMLInputElement>();

/** With no extensions, any file may be picked. */
export function pickFiles(extensions: readonly string[]): Promise<File[]> {
  const input = document.createElement('input');
  input.type = 'file';
  input.multiple = true;
  input.accept = extensions.map((extension) => `.${extension}`).join();
  asking.add(input);
  return new Promise<File[]>((resolve) => {
    input.addEventListener('change', () => resolve([...(input.files ?? [])]));
    input.addEventListener('cancel', () => resolve([]));
    input.click();
  }).finally(() => asking.delete(input));
}

export async function upload(files: readonly File[]): Promise<Chosen[]> {
  const chosen: Chosen[] = [];
  for (const file of files) {
    if (file.size > LARGEST_FILE_BYTES)
      throw new InputError(
        `${file.name}: it is over ${LARGEST_FILE_BYTES / 2 ** 20} MB. Export a smaller file.`,
      );
    const bytes = await file.arrayBuffer().catch(() => {
      throw new InputError(`${file.name}: it cannot be read. Choose a file, not a folder.`);
    });
    chosen.push(await api.upload(file.name, new Uint8Array(bytes)));
  }
  return chosen;
}

export function download(name: string, bytes: Uint8Array): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(
    new Blob([bytes as BlobPart], { type: 'application/octet-stream' }),
  );
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MILLISECONDS);
}
