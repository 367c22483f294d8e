import { Option } from 'commander';

import { STRATEGIES } from '../../cam/operations/operations.js';
import { parseLength } from '../../kernel/geometry/units.js';
import { flag, number } from './flags.js';

/** Those that say which cuts are meant to go below the model, which a verifier needs too. */
export function declaringOptions(): Option[] {
  return [
    new Option('--only <strategy>', 'one operation, not the whole job').choices(STRATEGIES),
    flag('--depth <length>', 'how deep a drawing, a pattern or a profile is cut', parseLength),
    new Option('--side <side>', 'of the outlines, for a profile (default: outside)').choices([
      'outside',
      'inside',
      'on',
    ]),
    new Option('--dog-bones', "overcut a profile's inside corners"),
    flag('--width <length>', 'of a chamfer or a spot', parseLength),
    flag('--pitch <length>', 'of a milled thread (default: 1)', parseLength),
  ];
}

export function planningOptions(): Option[] {
  return [
    ...declaringOptions(),
    new Option(
      '--plain',
      'plan the whole job with rough, flats and finishing alone, at steady feeds',
    ),
    flag(
      '--scallop <length>',
      'height of the ridges between finishing passes (default: 0.01)',
      parseLength,
    ),
    flag(
      '--stepover <length>',
      "distance between finishing passes, or those of --only; adaptive's engagement",
      parseLength,
    ),
    flag('--stepdown <length>', 'depth of each roughing level, or those of --only', parseLength),
    flag(
      '--stock-to-leave, --leave <length>',
      'stock to leave on the part (default: 0)',
      parseLength,
    ),
    flag(
      '--finish-allowance, --allowance <length>',
      'stock that roughing leaves for finishing (default: 0.3)',
      parseLength,
    ),
    flag('--angle <degrees>', 'direction of parallel passes, from X (default: 0)', number),
    new Option('--entry <way>', 'how roughing enters the stock (default: helix)').choices([
      'helix',
      'ramp',
    ]),
    flag('--lead <length>', 'radius of the arcs onto and off a profile', parseLength),
    flag('--tabs <count>', 'on each loop of a profile that would come free', number),
    flag('--tab-width <length>', 'of each tab (default: the diameter)', parseLength),
    flag('--tab-height <length>', 'of each tab (default: a quarter of the depth)', parseLength),
    flag('--diameter <length>', 'only holes of this size', parseLength),
    flag('--peck <length>', 'depth of each peck of a drill; 0 for none', parseLength),
    flag('--dwell <seconds>', 'at the bottom of a drilled hole', number),
    flag('--crease <degrees>', 'the minimum angle that pencil follows (default: 20)', number),
    flag(
      '--min-rest-material, --thicker <length>',
      'rest passes over thinner stock (default: 0.05)',
      parseLength,
    ),
    flag('--min-slope, --least-slope <degrees>', 'finish nothing flatter', number),
    flag('--max-slope, --most-slope <degrees>', 'finish nothing steeper', number),
    new Option('--boundary <drawing>', "a DXF or SVG that the tool's axis keeps within"),
  ];
}
