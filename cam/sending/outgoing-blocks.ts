import { InputError } from '../../kernel/errors/input-error.js';
import type { Message } from '../../kernel/errors/message.js';
import type { Interpretation } from '../gcode/interpret.js';
import type { Motion } from '../gcode/motion.js';
import { sceneOf, type Scene, type Setup } from '../setup/setup.js';
import type { Finding } from '../verify/finding.js';
import { verifyFollowed, type Followed, type RunOptions } from '../verify/verify.js';

/** What a check before sending has to say. Lines are the job's, counted on through all its files. */
export interface Clearance {
  /** The line that it starts from, which is earlier than was asked if that is inside a canned cycle. */
  readonly from: number;
  readonly findings: readonly Finding[];
  readonly warnings: readonly Message[];
  readonly against: 'part' | 'stock' | 'nothing';
  readonly seconds: number;
  /** The tool that must be in the spindle. */
  readonly tool?: number;
  /** The lines that bring the tool back to where the job resumes. */
  readonly approach: readonly string[];
}

export function checkStartLine(from: number, lines: number): void {
  if (!Number.isInteger(from) || from < 1 || from > lines)
    throw new InputError(`there is no line ${from}: the program has ${lines}. Give one of those.`);
}

/** With no tools to go by, a stock cannot be cut, and only the rules and the travel are checked. */
export function sceneToCheck(setup: Setup): Scene {
  if (setup.tools.length > 0 || setup.part || setup.fixtures) return sceneOf(setup);
  return sceneOf({ ...setup, stock: undefined });
}

export function topOf(scene: Scene): number | undefined {
  return scene.stock || scene.fixtures ? scene.top : undefined;
}

/** Going straight up harms nothing, and is the only way out of a cut or off a touch plate. */
export function forgiveFirstRise({ count, points }: Motion): void {
  const rises = (at: number): boolean =>
    Math.abs(points[at + 3] - points[at]) < 1e-3 &&
    Math.abs(points[at + 4] - points[at + 1]) < 1e-3 &&
    points[at + 5] >= points[at + 2];
  let end = 0;
  while (end < count && rises(3 * end)) end++;
  for (let point = 0; point < end; point++) points[3 * point + 2] = points[3 * end + 2];
}

interface Checked {
  readonly run: Interpretation;
  readonly earlier: readonly Followed[];
  readonly scene: Scene;
}

/** Findings have the lines of the outgoing blocks that were run. */
export async function checkAgainstScene(
  { run, earlier, scene }: Checked,
  options: RunOptions,
): Promise<Pick<Clearance, 'findings' | 'warnings' | 'against' | 'seconds'>> {
  const report = await verifyFollowed(
    [{ name: 'the program', follow: () => run }],
    earlier,
    scene,
    options,
  );
  const { seconds } = report;
  if (scene.stock)
    return {
      findings: report.findings,
      warnings: report.messages,
      seconds,
      against: scene.part ? 'part' : 'stock',
    };
  // With no stock, Z0 is only a guess at its top, and many routers are switched on by hand.
  const findings = report.findings.filter(({ kind }) => kind !== 'spindle-off');
  const stopped =
    findings.length < report.findings.length
      ? ['it feeds below Z0 without starting the spindle. Switch that on by hand.']
      : [];
  return { findings, warnings: [...report.messages, ...stopped], seconds, against: 'nothing' };
}

/** Gives findings on outgoing blocks the lines of the job, and says which are on its approach. */
export function onJobLines(
  findings: readonly Finding[],
  sources: readonly number[],
  approachEnd: number,
): Finding[] {
  return findings.map((finding) => ({
    ...finding,
    line: sources[finding.line - 1] ?? sources.at(-1) ?? 1,
    message:
      finding.line <= approachEnd ? `on the way to this line, ${finding.message}` : finding.message,
  }));
}
