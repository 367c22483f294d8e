import { addTo } from '../../../kernel/geometry/lists.js';
import { pointOn } from '../../../kernel/geometry/planar/curve.js';
import { DEGREE, shortNumber } from '../../../kernel/geometry/scalar.js';
import type { Vec } from '../../../kernel/geometry/vector2.js';
import type { Feature } from '../../../kernel/model/model.js';
import type { SavedSetup } from '../project.js';
import type { Piece } from './chain.js';
import { Curves } from './curves.js';
import { placeText } from './figures.js';
import { Milling } from './milling.js';
import { parseProgram } from './parse.js';
import { type Adder, type Domain, Shapes } from './shapes.js';
import { noting, type Remark, type Span } from './source.js';
import { nameOf, type Program, type Shape, type Statement } from './syntax.js';

const MAX_PATCHES = 1000;

/** What a stretch of the text became. A statement of a curve also has what was solved for it. */
export interface Origin extends Span {
  readonly feature: string;
  /** The numbers of its pieces in that curve. */
  readonly pieces?: readonly number[];
  readonly facts?: readonly (readonly [label: string, value: string])[];
}

/** With a fault, it has only the curves that could be solved. */
export interface Compiled {
  readonly features: readonly Feature[];
  readonly setups: readonly SavedSetup[];
  readonly origins: readonly Origin[];
  readonly faults: readonly Remark[];
  readonly notes: readonly Remark[];
}

/** Each stage runs only if those before it found no fault, so that one slip gives one message. */
export function compileMould(text: string): Compiled {
  const [faults, notes]: Remark[][] = [[], []];
  const [features, origins]: [Feature[], Origin[]] = [[], []];
  const add: Adder = (feature, { from, to }) => {
    features.push(feature);
    origins.push({ from, to, feature: feature.name });
    return feature.name;
  };
  const each = <Item extends Span>(items: readonly Item[], work: (item: Item) => void): void => {
    for (const item of items) if (faults.length === 0) noting(faults, item, () => work(item));
  };
  const program = parseProgram(text, faults);
  if (program.patches.length > MAX_PATCHES)
    faults.push({
      ...program.patches[MAX_PATCHES].name,
      message: `there are over ${MAX_PATCHES} patches. Split the program up.`,
    });

  const curves = new Curves();
  each(program.curves, (block) => {
    curves.add(block);
    if (!block.name) return;
    const pieces = curves.piecesOf(block.name);
    const name = add(chainOf(`CV${block.name.number}`, pieces), block);
    origins.push(...originsOf(name, pieces));
  });

  const shapes: Shapes = new Shapes(add, (name) => domainOf(program, name));
  each(program.patches, (patch) => shapes.addPatch(patch, curves));
  shapes.settleFloor(program.surfs);
  each(program.surfs, (surf) => shapes.addSurf(surf));
  const cited = [
    ...program.surfs.flatMap(({ operands }) => operands.map(({ shape }) => nameOf(shape))),
    ...program.mills.flatMap(({ fixtures }) => fixtures.map(nameOf)),
  ];
  const whole = program.surfs
    .map(({ name }): Shape => ({ ...name, of: 'SURF' }))
    .filter((shape) => !cited.includes(nameOf(shape)));
  each(whole, (shape) => shapes.blockOf(nameOf(shape), shape));

  const milling = new Milling(curves, shapes, add, notes, whole.at(-1));
  each(program.mills, (mill) => milling.addProcess(mill));
  return { features, setups: faults.length > 0 ? [] : milling.setups, origins, faults, notes };
}

/** That of the first process which cuts the shape, or one of its own patches. */
function domainOf({ mills, surfs }: Program, name: string): Domain | undefined {
  const own = surfs.find((surf) => `SURF${surf.name.number}` === name)?.operands ?? [];
  const names = [name, ...own.map(({ shape }) => nameOf(shape))];
  return mills
    .find(
      ({ cuts, settings }) =>
        settings.has('DOMAIN') && cuts.some(({ shape }) => names.includes(nameOf(shape))),
    )
    ?.settings.get('DOMAIN')?.numbers;
}

function chainOf(name: string, pieces: readonly Piece[]): Feature {
  const row = ([x, y]: Vec, turn: number): [number, number, number] => {
    const tidy = (value: number): number => Number(value.toFixed(9)) + 0;
    return [tidy(x), tidy(y), tidy(turn / DEGREE)];
  };
  const rows = pieces.map(({ segment }) =>
    row(pointOn(segment, 1), segment.kind === 'arc' ? segment.sweep : 0),
  );
  return {
    name,
    type: 'chain',
    plane: 'XY',
    points: [row(pointOn(pieces[0].segment, 0), 0), ...rows],
  };
}

function originsOf(feature: string, pieces: readonly Piece[]): Origin[] {
  const numbers = new Map<Statement, number[]>();
  pieces.forEach(({ statement }, at) => addTo(numbers, statement, at));
  return [...numbers].map(([{ from, to }, own]) => {
    const [first, last] = [pieces[own[0]].segment, pieces[own[own.length - 1]].segment];
    const facts: [string, string][] = [
      ['From', placeText(pointOn(first, 0))],
      ['To', placeText(pointOn(last, 1))],
    ];
    if (own.length === 1 && first.kind === 'arc')
      facts.push(['Centre', placeText(first.centre)], ['Radius', shortNumber(first.radius)]);
    return { from, to, feature, pieces: own, facts };
  });
}
