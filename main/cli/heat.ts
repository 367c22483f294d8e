import { Option } from 'commander';
import { heatSchema, type HeatSettings } from '../../kernel/assembly/assembly-schema.js';
import type { Study } from '../../kernel/assembly/study.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { extensionOf } from '../../kernel/formats/meshes/mesh-files.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { heated, temperatureRangesOf } from '../../kernel/thermal/heat.js';
import { heatMap, heatPlot, historyOf } from '../../kernel/thermal/pictures.js';
import type { Output } from '../files/files.js';
import { flag, number } from './flags.js';
import type { Terminal } from './terminal.js';

export interface HeatFlags {
  readonly heat?: boolean;
  readonly seconds?: number;
  readonly map?: string;
  readonly plot?: string;
}

const MAX_LISTED = 20;

export function heatOptions(): Option[] {
  return [
    new Option('--heat', "find the steady temperatures under a project's loads"),
    flag('--seconds <time>', 'follow the temperatures for this long instead', number),
    new Option('--map <file>', 'write them as a coloured .ply'),
    new Option('--plot <file>', 'write them against time, as an .svg'),
  ];
}

export function heatReport(
  study: Study,
  saved: HeatSettings | undefined,
  { heat, seconds, map, plot }: HeatFlags,
  { progress }: Terminal,
): { json?: object; lines: string[]; outputs: Output[] } {
  if ((heat ?? seconds ?? map ?? plot) === undefined) return { lines: [], outputs: [] };
  for (const [file, extension] of [
    [map, 'ply'],
    [plot, 'svg'],
  ])
    if (file !== undefined && extensionOf(file) !== extension)
      throw new InputError(`${file}: end its name in .${extension}.`);
  const isTransient = (seconds ?? plot) !== undefined;
  const settings = parseSettings(heatSchema, { ...saved, seconds: seconds ?? saved?.seconds });
  const result = heated(study, settings, isTransient, progress);
  const last = result.moments[result.moments.length - 1];
  const history = isTransient ? historyOf(result) : [];
  const parts = temperatureRangesOf(result.nodes, last).map((warmth, at) => ({
    path: study.fit.parts[at].path,
    ...warmth,
    history: history.at(at),
  }));
  const { sources, toSurroundings, toHeld, stored } = last.balance;
  const watts = (value: number): string => `${shortNumber(value, 2)} W`;
  return {
    json: {
      nodes: result.nodes.count,
      balance: last.balance,
      parts,
      seconds: isTransient ? result.moments.map((moment) => moment.seconds) : undefined,
    },
    lines: [
      `${isTransient ? `After ${shortNumber(last.seconds)} s` : 'Steady'}, on ${result.nodes.count} nodes, hottest first:`,
      ...parts
        .toSorted((a, b) => b.most - a.most)
        .slice(0, MAX_LISTED)
        .map(
          ({ path, least: minimum, most: maximum }) =>
            `  ${shortNumber(minimum, 1)} to ${shortNumber(maximum, 1)} °C  ${path}`,
        ),
      `Of ${watts(sources)}, ${watts(toSurroundings)} goes to the surroundings, ${watts(toHeld)} to what is held, and ${watts(stored)} is stored`,
    ],
    outputs: [
      ...(map ? [{ file: map, content: heatMap(study.fit, result) }] : []),
      ...(plot ? [{ file: plot, content: heatPlot(study.fit, result) }] : []),
    ],
  };
}
