import { Option } from 'commander';

import { MATERIAL_NAMES } from '../../cam/tooling/feeds.js';
import { MACHINE_KINDS } from '../../cam/tooling/machine-kinds.js';
import { toolsAsCsv, toolsFromCsv } from '../../cam/tooling/tool-csv.js';
import { withPlace } from '../../kernel/errors/input-error.js';
import { dataFolder } from '../files/data-folder.js';
import { checkWritable, readBytes, writeWhole } from '../files/files.js';
import { LibraryFile } from '../project/library-file.js';
import type { CommandSpec, CommonFlags } from './command.js';

interface LibraryFlags extends CommonFlags {
  readonly import?: string;
  readonly replace?: boolean;
  readonly output?: string;
}

export const libraryCommand: CommandSpec<LibraryFlags> = {
  options: () => [
    new Option('--import <file>', 'add the tools of a CSV file'),
    new Option('--replace', 'keep none but those'),
    new Option('-o, --output <file>', 'write the tools as CSV'),
  ],

  async run(_, { import: source, replace, output }) {
    const file = new LibraryFile(dataFolder());
    if (output !== undefined)
      checkWritable(output, [file.file, ...(source === undefined ? [] : [source])]);
    const bytes = source === undefined ? undefined : readBytes(source);
    const added = bytes && withPlace(source ?? '', () => toolsFromCsv(bytes));
    const { tools, ...own } = !added
      ? file.read()
      : replace
        ? file.change({ tools: added })
        : file.addTools(added);
    if (output !== undefined) writeWhole([{ file: output, content: toolsAsCsv(tools) }]);
    const materials = [...own.materials.map(({ name }) => name), ...MATERIAL_NAMES];
    const machines = [...own.machines.map(({ name }) => name), ...Object.keys(MACHINE_KINDS)];
    const widest = Math.max(0, ...tools.map(({ name }) => name.length));
    return {
      json: { tools, materials, machines },
      lines: [
        ...tools.map(({ name, tool }) => `${name.padEnd(widest)}  ${tool}`),
        `Materials: ${materials.join(', ')}`,
        `Machines: ${machines.join(', ')}`,
        ...(output === undefined ? [] : [`Wrote ${output}`]),
      ],
    };
  },
};
