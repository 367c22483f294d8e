import { postSchema } from '../../cam/controllers/post-schema.js';
import { toolsAsCsv, toolsFromCsv } from '../../cam/tooling/tool-csv.js';
import { withPlace } from '../../kernel/errors/input-error.js';
import type { LibraryApi } from '../api/api.js';
import { settingsIn } from '../app/inputs.js';
import type { LibraryFile } from '../project/library-file.js';
import type { Outputs } from './outputs.js';
import type { Tickets } from './tickets.js';

export function libraryApi(library: LibraryFile, tickets: Tickets, outputs: Outputs): LibraryApi {
  return {
    library: async () => library.read(),
    changeLibrary: async (changes) => library.change(changes),
    async importTools(ticket) {
      const { name, bytes } = tickets.redeem(ticket);
      return library.addTools(withPlace(name, () => toolsFromCsv(bytes)));
    },
    async exportTools() {
      const written = await outputs.deliver({
        name: 'tools',
        filter: { name: 'CSV', extensions: ['csv'] },
        contents: (file) => [{ file, content: toolsAsCsv(library.read().tools) }],
      });
      return written.map(({ file }) => file);
    },
    async readPost(ticket) {
      const { name, bytes } = tickets.redeem(ticket);
      return settingsIn(postSchema, name, bytes);
    },
  };
}
