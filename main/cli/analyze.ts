import { Option } from 'commander';
import { projectText } from '../../cam/project/project.js';
import { flattened } from '../../kernel/assembly/assemble.js';
import { massPropertiesOf } from '../../kernel/assembly/mass.js';
import { SUBSTANCE_NAMES } from '../../kernel/assembly/materials.js';
import { partsList } from '../../kernel/assembly/parts-list.js';
import type { Study } from '../../kernel/assembly/study.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { deckWriter } from '../../kernel/fem/decks.js';
import { boundsOf } from '../../kernel/geometry/box.js';
import { shortNumber } from '../../kernel/geometry/scalar.js';
import { parseLength } from '../../kernel/geometry/units.js';
import { DEFAULT_CHORD_TOLERANCE } from '../../kernel/model/model.js';
import { exportElements } from '../app/export.js';
import { checkWritable, type Output, writeWhole } from '../files/files.js';
import { isProject } from '../project/project-file.js';
import { type AssemblyFlags, readAssembly } from './assemblies.js';
import { setOption } from './build.js';
import type { CommandSpec } from './command.js';
import { flag, number, repeated } from './flags.js';
import { type HeatFlags, heatOptions, heatReport } from './heat.js';
import { chordOption } from './solids.js';

interface AnalyzeFlags extends AssemblyFlags, HeatFlags {
  readonly between?: string[];
  readonly check?: boolean;
  readonly parts?: string;
  readonly mesh?: string;
  readonly size?: number;
  readonly output?: string;
}

const MAX_LISTED = 20;
const figures = (values: readonly number[]): string =>
  values
    .map((one) => Number(one.toPrecision(6)) + 0)
    .map((one) => shortNumber(one, 6))
    .join(', ');

export const analyzeCommand: CommandSpec<AnalyzeFlags> = {
  options: () => [
    flag('--density <kg/m³>', 'of parts that name no material', number),
    new Option('--material <name>', 'of those parts (default: aluminium)').choices(SUBSTANCE_NAMES),
    repeated('--between <path>', 'given twice: the two members whose clearance is wanted'),
    new Option('--check', 'exit with 1 if any parts clash'),
    new Option('--parts <file>', 'write the parts list, as CSV'),
    ...heatOptions(),
    new Option(
      '--mesh <file>',
      'write finite elements: .inp for CalculiX or Abaqus, .bdf for Nastran',
    ),
    flag('--size <length>', 'of an element (default: a twentieth of the whole)', parseLength),
    new Option('-o, --output <file>', 'save the assembly, as a .kezuri project'),
    setOption(),
    chordOption(
      `how far triangles may stray from a round face (default: ${DEFAULT_CHORD_TOLERANCE})`,
    ),
  ],

  async run(files, flags, terminal) {
    const { between, parts: list, mesh: deck, output } = flags;
    if (between && between.length !== 2)
      throw new InputError('give --between twice, once for each member.');
    if (flags.size !== undefined && !(flags.size > 0))
      throw new InputError('--size: give a length above zero.');
    if (output !== undefined && !isProject(output))
      throw new InputError(`${output}: end its name in .kezuri.`);
    // A name that is wrong is refused before the work is done.
    if (deck !== undefined) deckWriter(deck);
    for (const file of [list, deck, output, flags.map, flags.plot])
      if (file !== undefined) checkWritable(file, files);
    const { project, assembly, study } = await readAssembly(files, flags, terminal.warn);
    const { json, lines, hasClashes } = fitReport(study, between);
    const heat = heatReport(study, assembly.heat, flags, terminal);
    const outputs: Output[] = [...heat.outputs];
    const meshed = deck
      ? exportElements(study, deck, flags.size ?? assembly.elementSize)
      : undefined;
    const elements = meshed?.mesh;
    elements?.notes.forEach(terminal.warn);
    if (deck && meshed) outputs.push({ file: deck, content: meshed.bytes });
    if (list) outputs.push({ file: list, content: partsList(study.fit.parts) });
    if (output) outputs.push({ file: output, content: projectText(project(output)) });
    writeWhole(outputs);
    const written = outputs.map(({ file }) => file);
    const counts = elements && {
      nodes: elements.nodes.length,
      elements: elements.parts.reduce((sum, part) => sum + part.elements.length, 0),
    };
    return {
      json: { ...json, heat: heat.json, mesh: counts, files: written },
      lines: [
        ...lines,
        ...heat.lines,
        ...(counts ? [`Meshed with ${counts.elements} elements and ${counts.nodes} nodes`] : []),
        ...(written.length > 0 ? [`Wrote ${written.join(', ')}`] : []),
      ],
      failed: flags.check && hasClashes,
    };
  },
};

function fitReport(
  { fit, whole, placements }: Study,
  between?: readonly string[],
): { json: object; lines: string[]; hasClashes: boolean } {
  const named = fit.pairs.map((pair) => ({
    ...pair,
    a: fit.parts[pair.a].path,
    b: fit.parts[pair.b].path,
  }));
  const interferences = named.flatMap(({ a, b, clash }) =>
    clash ? { a, b, volume: clash.volume, bounds: boundsOf(clash.mesh.positions) } : [],
  );
  const contacts = named.filter(({ clash }) => !clash).map(({ a, b, area }) => ({ a, b, area }));
  const clearance = between ? fit.clearance(between[0], between[1]) : fit.minimumClearance();
  const members = flattened(placements).map(({ path, component, mass }) => ({
    path,
    component: component.name,
    ...massPropertiesOf(mass),
  }));
  const lines = [
    `Parts: ${fit.parts.length}; contacts: ${contacts.length}; clashes: ${interferences.length}`,
    `Mass       ${figures([whole.mass])} kg`,
    `Centre     ${whole.center.map((one) => shortNumber(one)).join(', ')} mm`,
    ...whole.inertia.map(
      (row, at) => `${at === 0 ? 'Inertia' : ''}`.padEnd(11) + `${figures(row)} kg·mm²`,
    ),
    `Principal  ${figures(whole.principalMoments)} kg·mm²`,
    ...interferences
      .slice(0, MAX_LISTED)
      .map(({ a, b, volume }) => `CLASH ${a} and ${b}: ${figures([volume])} mm³`),
    ...(clearance
      ? [
          `Minimum clearance: ${shortNumber(clearance.distance)} mm, between ${clearance.a} and ${clearance.b}`,
        ]
      : []),
  ];
  return {
    json: { ...whole, interferences, contacts, clearance, members },
    lines,
    hasClashes: interferences.length > 0,
  };
}
