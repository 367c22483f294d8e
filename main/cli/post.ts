import { Option } from 'commander';
import { DIALECT_NAMES, type DialectName } from '../../cam/controllers/dialects.js';
import { POSTS } from '../../cam/posts/built-in.js';
import { checkWritable, writeWhole } from '../files/files.js';
import type { CommandSpec, CommonFlags } from './command.js';

export const postCommand: CommandSpec<
  CommonFlags & { readonly from: DialectName; readonly output: string }
> = {
  options: () => [
    new Option('--from <controller>', 'the post to start from')
      .choices(DIALECT_NAMES)
      .makeOptionMandatory(),
    new Option('-o, --output <file>', 'the .json file to write').makeOptionMandatory(),
  ],

  async run(_, { from, output }) {
    checkWritable(output, []);
    writeWhole([{ file: output, content: `${JSON.stringify(POSTS[from], undefined, 2)}\n` }]);
    return { json: { files: [output] }, lines: [`Wrote ${output}`] };
  },
};
