import { Option } from 'commander';
import { InputError, quote, withPlace } from '../../kernel/errors/input-error.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { parseLength } from '../../kernel/geometry/units.js';
import type { Vec } from '../../kernel/geometry/vector2.js';
import { unionOf } from '../../kernel/model/bodies.js';
import { meshOf } from '../../kernel/solid/solid.js';
import { type Edging, EDGINGS } from '../../kernel/unfold/marking.js';
import { patternWriter } from '../../kernel/unfold/pattern-files.js';
import { flatPattern, PAPERS, type Pattern, USUAL_WIDTH } from '../../kernel/unfold/pattern.js';
import { type SegmentationName, SEGMENTATIONS } from '../../kernel/unfold/segments.js';
import { DEFAULT_STRAIN } from '../../kernel/unfold/unfold.js';
import { checkBuilt } from '../app/build.js';
import { openProject } from '../app/open.js';
import { checkWritable, writeWhole } from '../files/files.js';
import { opensAsProject } from '../project/project-file.js';
import type { CommandSpec } from './command.js';
import { flag, share } from './flags.js';
import { chordOption, readPart, type SolidFlags } from './solids.js';
import type { Terminal } from './terminal.js';

interface UnfoldFlags extends SolidFlags {
  readonly output: string;
  readonly maxStrain?: number;
  readonly segmentation?: SegmentationName;
  readonly simplify?: number;
  readonly sheet?: Vec;
  readonly edges?: Edging;
  readonly width?: number;
}

function sheet(text: string): Vec {
  const named = Object.entries(PAPERS).find(([name]) => name.toLowerCase() === text.toLowerCase());
  if (named) return named[1];
  const sides = text.split(/[x×]/i);
  if (sides.length === 2) return [parseLength(sides[0]), parseLength(sides[1])];
  throw new InputError(
    `${quote(text)} is no sheet. Give A4, A3, Letter or a size such as 600x400.`,
  );
}

const percent = (value: number): string => `${shortNumber(100 * value, 3)} %`;

export const unfoldCommand: CommandSpec<UnfoldFlags> = {
  options: () => [
    new Option('-o, --output <file>', 'a .pdf, .svg, .dxf or .obj file').makeOptionMandatory(),
    flag(
      '--max-strain <share>',
      `the maximum that an edge may stretch or shrink (default: ${DEFAULT_STRAIN})`,
      share,
    ),
    flag(
      '--simplify <share>',
      'first simplify it, to within this share of its longest side',
      share,
    ),
    new Option('--segmentation <method>', 'by default, the one that suits the shape').choices(
      SEGMENTATIONS,
    ),
    flag('--sheet <size>', 'A4, A3, Letter or a size such as 600x400 (default: A4)', sheet),
    new Option('--edges <kind>', 'what is added along the seams (default: tabs)').choices(EDGINGS),
    flag('--width <length>', `of a tab or an allowance (default: ${USUAL_WIDTH})`, parseLength),
    chordOption(),
  ],
  async run([file], flags, terminal) {
    const { output } = flags;
    const write = patternWriter(output);
    checkWritable(output, [file]);
    const pattern = opensAsProject(file)
      ? await savedPattern(file, flags)
      : await patternOf(file, flags, terminal);
    pattern.notes.forEach(terminal.warn);
    writeWhole([{ file: output, content: await write(pattern) }]);
    const { pieces, seamLength, areaError, lengthError, strain, segmentation, deviation, steps } =
      pattern;
    const [sheets, triangles] = [pattern.sheets.length, pattern.pieceOf.length];
    return {
      json: {
        pieces,
        seamLength,
        areaError,
        lengthError,
        strain,
        segmentation,
        deviation,
        triangles,
        sheets,
        steps,
        files: [output],
      },
      lines: [
        ...(deviation > 0
          ? [`Simplified to ${triangles} triangles, within ${shortNumber(deviation)} mm`]
          : []),
        `Pieces: ${pieces}; sheets: ${sheets}; seams: ${shortNumber(seamLength, 0)} mm`,
        `Worst strain: ${percent(strain)}; length error: ${percent(lengthError)}; area error: ${percent(areaError)}`,
        `Wrote ${output}`,
      ],
    };
  },
};

async function patternOf(
  file: string,
  flags: UnfoldFlags,
  { warn, progress }: Terminal,
): Promise<Pattern> {
  const { mesh } = await readPart(file, flags, warn);
  return flatPattern(mesh, { ...flags, paper: flags.sheet, edging: flags.edges, progress });
}

/** A project's last flat pattern, as it was set up; or else a new one of its bodies. */
async function savedPattern(file: string, flags: UnfoldFlags): Promise<Pattern> {
  const open = await openProject(file);
  withPlace(file, () => checkBuilt(open));
  const saved = [...open.patterns.values()].at(-1);
  if (!saved) {
    const mesh = meshOf(withPlace(file, () => unionOf(open, open.results)));
    return flatPattern(mesh, { ...flags, paper: flags.sheet, edging: flags.edges });
  }
  if (
    (flags.maxStrain ??
      flags.simplify ??
      flags.segmentation ??
      flags.sheet ??
      flags.edges ??
      flags.width) !== undefined
  )
    throw new InputError(
      `${file}: it has a flat pattern with settings of its own. Change them there, or leave the flags out.`,
    );
  return saved;
}
