import { InputError } from '../../kernel/errors/input-error.js';
import type { Point } from '../../kernel/geometry/vector.js';
import { DIALECTS } from '../controllers/dialects.js';
import { Controller } from '../gcode/controller.js';
import { interpretOn } from '../gcode/interpret.js';
import { withoutComments } from '../gcode/source-lines.js';
import type { Scene } from '../setup/setup.js';
import type { Finding } from '../verify/finding.js';
import {
  ARC_SHARE,
  follow,
  HOME_HEIGHT,
  type Followed,
  type RunOptions,
} from '../verify/verify.js';
import { fanucApproach, followPast, nameFirstMotion, type Past } from './approach.js';
import {
  checkAgainstScene,
  checkStartLine,
  onJobLines,
  sceneToCheck,
  topOf,
  type Clearance,
} from './outgoing-blocks.js';
import type { Job } from './preflight.js';
import { addLine, linesOf, type OutgoingBlocks } from './tape.js';

export interface DripCheck {
  readonly clearance: Clearance;
  readonly outgoing: OutgoingBlocks;
  readonly jobLines: number;
}

/** Lines that a control runs more than once, or out of their order, or that no approach can rebuild. */
const NOT_RESUMABLE = /#|M0*9[89](?!\d)|G0*(?:10|52|92)(?!\d)/;

/** Checks the exact lines that a Fanuc or its kin would be sent. The control says nothing of its state. */
export async function checkDripFeed(
  { programs, setup, earlier = [] }: Job,
  wanted: number,
  options: RunOptions = {},
): Promise<DripCheck> {
  if (programs.length !== 1)
    throw new InputError('a drip feed sends one program. Choose one file.');
  const lines = linesOf(programs[0].text).map(forTape);
  checkStartLine(wanted, lines.length);
  const scene = sceneToCheck(setup);
  const before: Followed[] = earlier.map(({ name, text }) => ({
    name,
    follow: () => follow(text, scene, {}),
  }));
  const { from, past } = pastBefore(lines, wanted, scene);
  const rest = sheetBetween(lines, from, lines.length + 1);
  if (rest.lines.length === 0)
    throw new InputError(`there is nothing to send from line ${from} on. Give an earlier line.`);
  const approach = past ? fanucApproach(past.standpoint, { top: topOf(scene), spinUp: 0 }) : [];
  const doubts: Finding[] = [];
  if (past) {
    nameFirstMotion(rest.lines, past.standpoint.modes, withoutComments);
    before.push({ name: 'the lines before', follow: () => past.run });
    const message = 'an earlier line cannot be followed, so the state here is a guess';
    if (past.run.faults.length > 0) doubts.push({ kind: 'program', line: from, message });
  }
  const number = past ? lines.filter((line) => /^O\s*\d/.test(line)).slice(0, 1) : [];
  const opening = ['%', ...number, ...approach];
  const outgoing = {
    lines: [...opening, ...rest.lines, '%'],
    sources: [...opening.map(() => from), ...rest.sources, lines.length],
  };
  const run = interpretOn(controllerFor(scene), outgoing.lines);
  const checked = await checkAgainstScene({ run, earlier: before, scene }, options);
  const findings = [
    ...doubts,
    ...onJobLines(checked.findings, outgoing.sources, past ? opening.length : 0),
  ];
  const warnings = [
    ...checked.warnings,
    'the control does not report its work zero, so only the size of the job is checked against its travel.',
  ];
  return {
    clearance: { ...checked, findings, warnings, from, approach, tool: past?.standpoint.tool },
    outgoing,
    jobLines: lines.length,
  };
}

/** Capitals only, and nothing in a comment that a control would act on. */
function forTape(line: string): string {
  const plain = (piece: string): string =>
    piece.startsWith(';') ? '' : piece.replace(/[^\x20-\x7e]|[%:;]/g, ' ');
  // eslint-disable-next-line no-control-regex
  const kept = line.replace(/\([^)]*\)?|;.*/g, plain).replace(/[\0\x1a]/g, '');
  return kept.replace(/\s/g, ' ').trim().toUpperCase();
}

/** The tape marks are left out, to be put back once at each end. A second mark ends the tape. */
function sheetBetween(lines: readonly string[], from: number, end: number): OutgoingBlocks {
  const outgoing: OutgoingBlocks = { lines: [], sources: [] };
  const firstCode = lines.findIndex((line) => !['', '%'].includes(withoutComments(line)));
  const closing = lines.findIndex((line, index) => index > firstCode && line.startsWith('%'));
  for (let line = from; line < end && (closing < 0 || line <= closing); line++) {
    if (lines[line - 1] !== '' && !lines[line - 1].startsWith('%'))
      addLine(outgoing, lines[line - 1], line);
  }
  return outgoing;
}

function controllerFor({ top, tolerance }: Scene): Controller {
  const home: Point = [0, 0, top + HOME_HEIGHT];
  return new Controller({
    dialect: DIALECTS.fanuc,
    start: home,
    home,
    arcDeviation: ARC_SHARE * tolerance,
  });
}

function pastBefore(
  lines: readonly string[],
  from: number,
  scene: Scene,
): { from: number; past?: Past } {
  const outgoing = sheetBetween(lines, 1, from);
  if (outgoing.lines.length === 0) return { from };
  const tangled = outgoing.lines.findIndex((line) => NOT_RESUMABLE.test(withoutComments(line)));
  if (tangled >= 0) {
    throw new InputError(
      `line ${outgoing.sources[tangled]} uses a variable, a subprogram or an offset, which cannot be rebuilt. Use the control's own restart.`,
    );
  }
  const past = followPast(controllerFor(scene), ['%', ...outgoing.lines, '%']);
  return past.cycleStart === undefined
    ? { from, past }
    : pastBefore(lines, outgoing.sources[past.cycleStart - 1], scene);
}
