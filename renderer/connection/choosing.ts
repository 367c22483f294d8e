import type { Chosen } from '../../main/api/api.js';
import type { FileKind } from '../../main/api/forms.js';
import { api, desktop } from './api.js';
import { pickFiles, upload } from './browser-files.js';
import { catalogue } from './catalogue.js';

export async function choose(...kinds: FileKind[]): Promise<Chosen[]> {
  if (desktop) return api.choose(kinds);
  // Programs go by any extension at all.
  return upload(
    await pickFiles(
      kinds.includes('program') ? [] : kinds.flatMap((kind) => catalogue.extensions[kind]),
    ),
  );
}
