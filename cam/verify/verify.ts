import { InputError } from '../../kernel/errors/input-error.js';
import { asIn, fault, type Message, warned, type Warned } from '../../kernel/errors/message.js';
import type { Point } from '../../kernel/geometry/vector.js';
import { ranges, singleThread, type Pool } from '../../kernel/threads/pool.js';
import { ANY_DIALECT, DIALECTS, type DialectName } from '../controllers/dialects.js';
import { durationOf } from '../gcode/duration.js';
import { interpret, type Interpretation } from '../gcode/interpret.js';
import type { Motion } from '../gcode/motion.js';
import type { Scene } from '../setup/setup.js';
import { measureStock, type InProcessStock } from '../stock/in-process-stock.js';
import { stockFor, bandsOf, openStock, type StockState } from '../stock/stock-state.js';
import { Findings, MAX_FINDINGS, type Finding } from './finding.js';
import { describeContact, findContacts, type ObstacleCheck } from './obstacle-check.js';
import { buildObstacleTree, type ObstacleTree } from './obstacle-tree.js';
import { mayCut, zonesOf } from './overcut-zone.js';
import { checkSpindleBelowZero, checkToolsKnown, checkTravel } from './path-check.js';
import { cutAndCheck } from './stock-check.js';
import { secondLook } from './true-contacts.js';

/** A program is taken to start, and the machine's home to be, this far above everything. */
export const HOME_HEIGHT = 100;
/** The share of the tolerance by which the chords of an arc may stray from it. */
export const ARC_SHARE = 0.1;
/** Contacts beyond this many are on lines past those that are reported, or repeat them. */
const MAX_DESCRIBED = 20 * MAX_FINDINGS;

export interface Program {
  readonly name: string;
  readonly text: string;
}

export interface RunOptions {
  readonly pool?: Pool;
  readonly progress?: (stage: string, fraction: number) => void;
}

export interface VerifyOptions extends RunOptions {
  /** The controller whose rules apply. Without one, a line passes if any of them takes it. */
  readonly post?: DialectName;
  readonly blockDelete?: boolean;
  /** Programs that have already run on this stock. They cut it, and are not judged. */
  readonly earlier?: readonly Program[];
}

export interface Report extends Warned {
  readonly verdict: 'pass' | 'fail';
  readonly findings: readonly Finding[];
  /** The estimated running time. */
  readonly seconds: number;
  /** Volumes are in cubic millimetres. */
  readonly removedVolume: number;
  /** The stock that is left and is not part. */
  readonly leftVolume: number;
  readonly tolerance: number;
  /** Work zero, in the part's coordinates. */
  readonly zero: Point;
  /** The cut stock, in the program's coordinates. */
  readonly remains?: InProcessStock;
}

interface Obstacle {
  readonly name: 'part' | 'fixture';
  readonly tree: ObstacleTree;
}

/** Checks the text of programs that run one after another on the same stock. */
export async function verifyScene(
  programs: readonly Program[],
  scene: Scene,
  options: VerifyOptions = {},
): Promise<Report> {
  const followed = ({ name, text }: Program): Followed => ({
    name,
    follow: () => follow(text, scene, options),
  });
  return verifyFollowed(
    programs.map(followed),
    (options.earlier ?? []).map(followed),
    scene,
    options,
  );
}

/** A program that is followed only when its turn comes, so that one motion is held at a time. */
export interface Followed {
  readonly name: string;
  follow(): Interpretation;
}

/** The `earlier` programs cut the stock, and are not judged. */
export async function verifyFollowed(
  programs: readonly Followed[],
  earlier: readonly Followed[],
  scene: Scene,
  options: RunOptions,
): Promise<Report> {
  const solid = scene.stock ?? scene.fixtures;
  if (solid && scene.tools.length === 0) {
    throw new InputError(
      fault(
        'no-tool',
      )`the program does not say what its tools are. Add them${asIn('tool', 'flat:6')}.`,
    );
  }
  const state = scene.stock && stockFor(scene.stock, scene.tools, scene.stockShape);
  const obstacles = obstaclesOf(scene);
  for (const program of earlier) {
    if (state) await cutStock(state, program.follow().motion, scene, options);
  }
  const before =
    state && (earlier.length > 0 || scene.stockShape)
      ? measureStock(openStock(state)).removedVolume
      : 0;

  const all: Finding[] = [];
  const warnings: Message[] = [...scene.warnings];
  let seconds = 0;
  for (const program of programs) {
    const { name } = program;
    const run = program.follow();
    const { motion } = run;
    const findings = new Findings();
    for (const { line, message } of run.faults) findings.add({ kind: 'program', line, message });
    checkTravel(motion, scene.machine.travel, findings);
    if (solid) warnings.push(...checkToolsKnown(motion, scene, findings));
    for (const obstacle of obstacles)
      await checkObstacle(obstacle, motion, scene, options, findings);
    if (state)
      (await cutStock(state, motion, scene, options)).forEach((finding) => findings.add(finding));
    else checkSpindleBelowZero(motion, findings);

    for (const finding of findings.inOrder())
      all.push(programs.length > 1 ? { ...finding, file: name } : finding);
    seconds += durationOf(motion, scene.machine) + run.dwellSeconds;
    if (run.strandedLine)
      warnings.push(
        `${name}: line ${run.strandedLine} is after the program's end, and was not checked.`,
      );
  }

  const inProcess = state && measureStock(openStock(state), scene.part);
  if (inProcess) forgiveDeclared(inProcess, scene);
  return {
    verdict: all.length === 0 ? 'pass' : 'fail',
    findings: all,
    seconds,
    removedVolume: (inProcess?.removedVolume ?? 0) - before,
    leftVolume: inProcess?.leftVolume ?? 0,
    ...warned(warnings),
    tolerance: scene.tolerance,
    zero: scene.zero,
    remains: inProcess,
  };
}

/** A declared cut is on size, and no gouge to be shown. */
function forgiveDeclared(
  { grid, thickness }: InProcessStock,
  { permittedOvercuts, tools, tolerance }: Scene,
): void {
  const zones = zonesOf(permittedOvercuts, tools, tolerance);
  if (zones.length === 0) return;
  thickness?.forEach((left, at) => {
    if (left < -tolerance && mayCut(zones, grid, at % grid.columns, Math.floor(at / grid.columns)))
      thickness[at] = 0;
  });
}

function obstaclesOf({ part, fixtures }: Scene): Obstacle[] {
  const meshes = [
    ['part', part],
    ['fixture', fixtures],
  ] as const;
  return meshes.flatMap(([name, mesh]) => (mesh ? [{ name, tree: buildObstacleTree(mesh) }] : []));
}

/** Follows a program from where the verifier takes it to start. */
export function follow(
  text: string,
  { top, tolerance }: Pick<Scene, 'top' | 'tolerance'>,
  { post, blockDelete }: VerifyOptions,
): Interpretation {
  const home: Point = [0, 0, top + HOME_HEIGHT];
  const dialect = post ? DIALECTS[post] : ANY_DIALECT;
  return interpret(text, {
    dialect,
    blockDelete,
    home,
    start: home,
    arcDeviation: ARC_SHARE * tolerance,
  });
}

async function checkObstacle(
  { name, tree }: Obstacle,
  motion: Motion,
  { part, tools, tolerance, meshTolerance, permittedOvercuts }: Scene,
  { pool = singleThread, progress }: RunOptions,
  findings: Findings,
): Promise<void> {
  const check: ObstacleCheck =
    name === 'part'
      ? {
          tree,
          motion,
          tools,
          tolerance: meshTolerance,
          zones: { overcuts: permittedOvercuts, tolerance },
        }
      : { tree, motion, tools, tolerance };
  const contacts = await pool.map(findContacts, check, ranges(motion.count, 1024), (fraction) =>
    progress?.(`Checking the ${name}`, fraction),
  );
  const lookAgain = name === 'part' && part ? secondLook(check, part, tolerance) : () => check;
  let described = 0;
  for (const segment of contacts.flat()) {
    const convicting = lookAgain(segment);
    if (!convicting) continue;
    describeContact(convicting, segment, name, findings);
    if (++described === MAX_DESCRIBED) return;
  }
}

async function cutStock(
  state: StockState,
  motion: Motion,
  { tools, tolerance }: Scene,
  { pool = singleThread, progress }: RunOptions,
): Promise<Finding[]> {
  const check = { state, motion, tools, tolerance };
  const bands = await pool.map(cutAndCheck, check, bandsOf(state), (fraction) =>
    progress?.('Cutting the stock', fraction),
  );
  return bands.flat().sort((a, b) => a.line - b.line);
}
