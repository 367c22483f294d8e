import { parseSettings } from '../../../kernel/errors/parse-settings.js';
import { shortNumber } from '../../../kernel/geometry/scalar.js';
import { isClosedTrack } from '../../../kernel/mould/tracks.js';
import { OPERATIONS } from '../../operations/operations.js';
import { parseTools } from '../../tooling/tool.js';
import type { SavedOperation, SavedSetup } from '../project.js';
import type { Curves } from './curves.js';
import type { Adder, Block, Shapes } from './shapes.js';
import { MouldFault, type Remark, type Span } from './source.js';
import { type MillBlock, nameOf, type Setting, type Shape } from './syntax.js';

type Corner = [number, number, number];
type Cut = MillBlock['cuts'][number];
type Way = Pick<SavedOperation, 'strategy' | 'settings'>;

const TOOL_KINDS: Readonly<Record<string, string>> = { B: 'ball', F: 'flat', D: 'drill' };
const WAYS: Readonly<Record<string, Way>> = {
  XX: { strategy: 'parallel', settings: { angle: 0 } },
  YY: { strategy: 'parallel', settings: { angle: 90 } },
  OF: { strategy: 'scallop' },
  ST: { strategy: 'flowline', settings: { direction: 'along' } },
  SP: { strategy: 'flowline', settings: { direction: 'across' } },
};
/** How the tool comes, goes and steps is worked out from the stock, so that it can be checked. */
const PLANNED = /^(STEP|PATN|ICVR|APRC|ESCP|ORGN)/;

interface Job {
  readonly setup: SavedSetup & { operations: SavedOperation[]; stock: [Corner, Corner] };
  readonly block: Block;
  /** The boundaries that have been roughed. With no boundary, that is everywhere. */
  readonly roughed: Set<string | undefined>;
}

/** Turns MILL blocks into setups: one for each block that is cut, with its operations in order. */
export class Milling {
  private readonly jobs = new Map<string, Job>();
  private readonly boundaries = new Set<string>();
  /** What a pattern is projected onto. */
  private last?: Shape;

  constructor(
    private readonly curves: Curves,
    private readonly shapes: Shapes,
    private readonly add: Adder,
    private readonly notes: Remark[],
    lastSurf?: Shape,
  ) {
    this.last = lastSurf;
  }

  get setups(): SavedSetup[] {
    return [...this.jobs.values()].map(({ setup }) => setup);
  }

  addProcess(mill: MillBlock): void {
    const { cuts, settings } = mill;
    if (cuts.length === 0) throw new MouldFault(mill.name, 'it cuts nothing. Add CUT1=SURF1.');
    for (const [key, setting] of settings) {
      const number = Number(key.replace(/\D/g, ''));
      if (number > 0 && !cuts.some((cut) => cut.number === number))
        throw new MouldFault(
          setting,
          `there is no CUT${number} in this block. Write 0 for every cut.`,
        );
    }
    const stage = settings.get('STAGE')?.word ?? 'FINISH';
    const made = cuts.map((cut) => this.operationsFor(mill, cut, stage));
    for (const order of [0, 1])
      for (const { job, operations } of made) job.setup.operations.push(...operations[order]);
    if (made.some(({ operations }) => operations[0].length > 0) && stage !== 'ROUGH')
      this.note(
        mill.name,
        'nothing has roughed this yet, so its tool does that first. Add a ROUGH stage to use a larger one.',
      );
    const planned = [...settings].filter(([key]) => PLANNED.test(key));
    if (planned.length > 0)
      this.note(
        planned[0][1],
        `${planned.map(([key]) => key).join(', ')}: steps, links and approaches are planned from the stock and the tolerance instead.`,
      );
  }

  private note({ from, to }: Span, message: string): void {
    this.notes.push({ from, to, message });
  }

  /** What roughs, and what finishes. */
  private operationsFor(
    mill: MillBlock,
    cut: Cut,
    stage: string,
  ): { job: Job; operations: SavedOperation[][] } {
    const get = (word: string): Setting | undefined =>
      mill.settings.get(`${word}${cut.number}`) ?? mill.settings.get(word);
    const [stepover, stepdown, leave] = ['PICK', 'DOWN', 'CLAR'].map(
      (word) => get(word)?.numbers[0],
    );
    if ((cut.shape.of === 'CV') !== (stage === 'DIRECT'))
      throw new MouldFault(
        cut.shape,
        'STAGE=DIRECT cuts curves, and the other stages cut patches and surfaces. Change one.',
      );
    const target = cut.shape.of === 'CV' ? this.last : (this.last = cut.shape);
    if (!target)
      throw new MouldFault(cut, 'there is no SURF to project it onto. Define one first.');
    const job = this.jobFor(target, mill);
    const tool = toolIn(job.setup, mill);
    const isDrill = get('TYPE')?.word === 'DRILL';
    if (isDrill && stage !== 'ROUGH')
      throw new MouldFault(
        get('TYPE') as Setting,
        'a drill can only rough. Write STAGE=ROUGH, or take a mill.',
      );
    const checked = (
      { strategy, settings }: Way,
      selection: Partial<SavedOperation>,
      more: object = {},
    ): SavedOperation => {
      const given = Object.entries({ ...settings, ...more }).filter(
        ([, value]) => value !== undefined,
      );
      parseSettings(OPERATIONS[strategy].schema, Object.fromEntries(given));
      return { strategy, tool, settings: Object.fromEntries(given), ...selection };
    };
    if (stage === 'DIRECT') {
      this.curves.piecesOf(cut.shape);
      if (stepdown === undefined) throw new MouldFault(cut, 'it has no depth. Add DOWN=0.3, say.');
      const projected = checked(
        { strategy: 'project' },
        { sketch: nameOf(cut.shape) },
        { depth: stepdown },
      );
      return { job, operations: [[], [projected]] };
    }
    const boundary = this.boundaryFor(cut, job, get('AREA'));
    const isRoughed = job.roughed.has(undefined) || job.roughed.has(boundary);
    if (!isDrill) job.roughed.add(boundary);
    if (stage === 'ROUGH') {
      const roughing = isDrill
        ? checked({ strategy: 'plunge' }, { boundary }, { stepover, leave, peck: stepdown })
        : checked(
            { strategy: 'rough' },
            { boundary },
            { stepover, stepdown, leave, allowance: leave && 0 },
          );
      return { job, operations: [[roughing], []] };
    }
    const direction = get('DIRC');
    const way = direction?.word === undefined ? undefined : WAYS[direction.word];
    if (way?.strategy === 'flowline' && this.shapes.find(target).letters.has('G'))
      throw new MouldFault(
        direction as Setting,
        'only F patches have parameter lines. Write XX, YY or OF.',
      );
    const ways: Way[] = way
      ? [way]
      : (['waterline', 'parallel'] as const).map((strategy) => ({
          strategy,
          settings: { slopes: 'suited' },
        }));
    return {
      job,
      operations: [
        isRoughed ? [] : [checked({ strategy: 'rough' }, { boundary }, { stepdown, leave })],
        ways.map((one) => checked(one, { boundary }, { stepover, leave })),
      ],
    };
  }

  private jobFor(shape: Shape, mill: MillBlock): Job {
    const name = this.shapes.holderOf(shape);
    const block = this.shapes.blockOf(name, shape);
    const [[x0, y0], [x1, y1, top]] = block.bounds;
    const stock: Job['setup']['stock'] = [
      [x0, y0, block.floor],
      [x1, y1, top],
    ];
    const job = this.jobs.get(name) ?? {
      block,
      roughed: new Set(),
      setup: { name, bodies: [block.body], tools: [], origin: 'model', stock, operations: [] },
    };
    this.jobs.set(name, job);
    const { setup } = job;
    const work = mill.settings.get('WORK');
    if (work) setup.stock[1][2] = Math.max(work.numbers[0], Number(setup.stock[1][2]));
    if (work && work.numbers[0] < top - 0.01 && !this.notes.some(({ from }) => from === work.from))
      this.note(
        work,
        `the shape reaches ${shortNumber(top)}, so the work is taken to be that high.`,
      );
    const fixtures = mill.fixtures.map((fixture) => this.shapes.find(fixture).body);
    if (fixtures.length > 0)
      setup.fixtures = [...new Set([...(setup.fixtures ?? []), ...fixtures])];
    return job;
  }

  private boundaryFor({ shape }: Cut, { block }: Job, area?: Setting): string | undefined {
    if (shape.of === 'SURF' && !area) return undefined;
    if (
      area?.shape &&
      !isClosedTrack(this.curves.piecesOf(area.shape).map(({ segment }) => segment))
    )
      throw new MouldFault(area.shape, 'an AREA must be closed. End its curve where it starts.');
    const keep = area?.word === 'OUT' ? 'outside' : 'inside';
    const within = area?.shape && nameOf(area.shape);
    const name = `${nameOf(shape)} ${within ? `${keep} ${within}` : 'footprint'}`;
    const model = shape.of === 'SURF' ? block.body : nameOf(shape);
    if (!this.boundaries.has(name))
      this.boundaries.add(
        this.add({ name, type: 'footprint', model, area: within, keep }, area ?? shape),
      );
    return name;
  }
}

/** Its number in the setup, which gains the tool if it is new. */
function toolIn({ tools }: SavedSetup, { name, settings }: MillBlock): number {
  const [type, radius] = [settings.get('TYPE')?.word, settings.get('TOLR')?.numbers[0]];
  if (type === undefined || radius === undefined)
    throw new MouldFault(name, 'it has no tool. Add TYPE=BOLL and TOLR=3, say.');
  const lengths = Object.entries({ flute: 'FLUTE', stickout: 'STICK' }).flatMap(([key, word]) =>
    settings.has(word) ? `,${key}=${settings.get(word)?.numbers[0]}` : [],
  );
  const tool = `${TOOL_KINDS[type[0]]}:${2 * radius}${lengths.join('')}`;
  parseTools([tool]);
  return tools.indexOf(tool) + 1 || tools.push(tool);
}
