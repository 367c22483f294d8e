import { Option } from 'commander';
import { DIALECT_NAMES } from '../../cam/controllers/dialects.js';
import { postSchema } from '../../cam/controllers/post-schema.js';
import { POSTS } from '../../cam/posts/built-in.js';
import { type Origin, ORIGINS, parseBox, type Setup } from '../../cam/setup/setup.js';
import { type Machine, machineSchema } from '../../cam/tooling/machine.js';
import { parseTools } from '../../cam/tooling/tool.js';
import { InputError, quote } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { extensionOf } from '../../kernel/formats/meshes/mesh-files.js';
import type { Box } from '../../kernel/geometry/box.js';
import { parseLength } from '../../kernel/geometry/units.js';
import { readMachine, settingsIn } from '../app/inputs.js';
import type { CommonFlags } from './command.js';
import { flag, repeated } from './flags.js';

/** The flags that `cut` and `verify` share. */
export interface SetupFlags extends CommonFlags {
  readonly tool?: string[];
  readonly stock?: Box;
  readonly origin?: Origin;
  readonly tolerance?: number;
  /** A controller, or a file. */
  readonly post?: string;
  readonly roundStock?: boolean;
  readonly stockFile?: string;
  readonly fixture?: string[];
  readonly machine?: string;
  readonly travel?: number[];
  readonly stockOut?: string;
  readonly picture?: string;
}

export function machineOption(): Option {
  return new Option(
    '--machine <file>',
    "a JSON file of the machine's limits, or the name of a machine in the library",
  );
}

export function postOption(): Option {
  return new Option('--post <controller>', 'the controller').choices(DIALECT_NAMES);
}

/** `usualPost` says which controller is meant when none is named. */
export function setupOptions(usualPost: string): Option[] {
  return [
    repeated(
      '--tool <tool>',
      'flat:6, ball:3, bull:6,corner=1 or vee:12,angle=90, then any of ,flutes=3 ,flute-length=20 ,stickout=30 ,holder=25; repeat for more tools',
    ),
    flag(
      '--stock <box>',
      "x0,y0,z0,x1,y1,z1 in the part's coordinates (default: its bounds)",
      (text) => parseBox(text, parseLength),
    ),
    new Option('--origin <place>', 'work zero (default: top-corner)').choices(ORIGINS),
    flag(
      '--tolerance <length>',
      'how far a move may go into the part (default: 0.01)',
      parseLength,
    ),
    new Option('--round-stock', 'the stock is an upright bar that fills its box'),
    new Option('--stock-file <file>', "the stock as a mesh, in the part's coordinates").conflicts(
      'roundStock',
    ),
    new Option(
      '--post <controller>',
      `${DIALECT_NAMES.join(', ')}, or a JSON file of your own (default: ${usualPost})`,
    ),
    repeated('--fixture <file>', "a clamp or vice, in the part's coordinates"),
    machineOption(),
    flag('--travel <x,y,z>', "the machine's travel (default: 1500,1500,500)", parseTravel),
    new Option('--stock-out <file>', 'write the cut stock as a mesh'),
    new Option('--picture <file>', 'write a PNG of the cut stock, coloured by what is left'),
  ];
}

function parseTravel(text: string): number[] {
  const lengths = text.split(',').map(parseLength);
  if (lengths.length === 3 && lengths.every((length) => length > 0)) return lengths;
  throw new InputError('give three lengths above zero: x,y,z.');
}

/** `recorded` is the machine that a program's header describes. */
export function setupFrom(flags: SetupFlags, recorded?: Machine): Setup {
  const { stock, origin, tolerance, travel } = flags;
  const described = flags.machine === undefined ? recorded : readMachine(flags.machine);
  const machine = travel ? parseSettings(machineSchema, { ...described, travel }) : described;
  return {
    tools: parseTools(flags.tool ?? []),
    stock,
    origin,
    tolerance,
    machine,
    blank: flags.roundStock ? 'cylinder' : undefined,
    ...postFrom(flags),
  };
}

function postFrom({ post }: SetupFlags): Pick<Setup, 'post' | 'template'> {
  const known = DIALECT_NAMES.find(
    (name) => name === post?.toLowerCase().replace(/^mach[34]$/, 'mach'),
  );
  if (post === undefined || known) return { post: known, template: known && POSTS[known] };
  if (extensionOf(post) !== 'json')
    throw new InputError(
      `--post: ${quote(post)} is not known. Use ${DIALECT_NAMES.join(', ')}, or a .json file.`,
    );
  const template = settingsIn(postSchema, post);
  return { post: template.dialect, template };
}
