import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { nameInSeries, toolInSeries } from '../../cam/job/file-names.js';
import { NEW_SETUP } from '../../cam/project/new-setup.js';
import type { ProjectJob } from '../../cam/project/project-job.js';
import type { Project } from '../../cam/project/project.js';
import { isFresh } from '../../cam/project/staleness.js';
import type { Suggestion } from '../../cam/project/suggest.js';
import type { Job } from '../../cam/sending/preflight.js';
import { overlaid, type Setup } from '../../cam/setup/setup.js';
import type { StockPatch } from '../../cam/simulate/stock-patches.js';
import type { NamedTool } from '../../cam/tooling/library.js';
import type { Program } from '../../cam/verify/verify.js';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Checked, CheckSettings, Planned, Run } from '../api/views.js';
import { readProgram } from '../app/inputs.js';
import { headerOf } from '../app/verify.js';
import type { CamJobs, RunSource } from '../workers/cam-jobs.js';
import type { KernelJobs } from '../workers/kernel-jobs.js';
import type { Supervised } from '../workers/supervised.js';
import { EXTENSIONS } from './catalogue.js';
import type { Documents } from './documents.js';
import type { Outputs } from './outputs.js';
import type { Source } from './tickets.js';

interface Posted extends RunSource {
  readonly project: Project;
  readonly verdict: Run['verdict'];
}

/** Plans and checks programs, and keeps them, so that they outlive the process that made them. */
export class Machining {
  /** The programs are kept by the index of their setup. */
  private readonly posted = new Map<number, Posted>();
  private opened: readonly Program[] = [];
  /** `known` is its setup without what was guessed. */
  private checked?: RunSource & { readonly known: Setup };

  constructor(
    private readonly documents: Documents,
    private readonly kernel: Supervised<KernelJobs>,
    private readonly cam: Supervised<CamJobs>,
    private readonly outputs: Outputs,
  ) {}

  async plan(index: number): Promise<Planned> {
    const { project } = this.documents.current.draft;
    const saved = project.setups.at(index);
    const active = (saved?.operations ?? []).flatMap(({ suppressed }, at) =>
      suppressed ? [] : [at],
    );
    if (!saved || active.length === 0)
      throw new InputError('there is no operation to plan. Add one.');
    const job = await this.jobOf(project, index);
    const id = randomUUID();
    const { view, programs, setup } = await this.cam.run('Planning', (cam) =>
      cam.plan(id, `${this.programName(index)}.nc`, job),
    );

    this.posted.set(index, { id, programs, setup, project, verdict: view.verdict });
    const operations = view.operations.map((one) => ({ ...one, operation: active[one.operation] }));
    return { ...view, operations, against: againstOf(project, index) };
  }

  async save(index: number): Promise<string[]> {
    const { file } = this.documents.current.draft;
    const { programs } = this.approved(index);
    const outputs = await this.outputs.deliver({
      name: this.programName(index),
      folder: file && path.dirname(file),
      filter: { name: 'G-code', extensions: EXTENSIONS.program },
      contents: (target) =>
        programs.map(({ name: posted, text }, at) => ({
          file: programs.length > 1 ? nameInSeries(target, at, toolInSeries(posted)) : target,
          content: text,
        })),
    });
    return outputs.map((output) => output.file);
  }

  private programName(index: number): string {
    const { name, project } = this.documents.current.draft;
    return project.setups.length > 1 ? `${name}-${project.setups[index].name}` : name;
  }

  async saveSheet(index: number): Promise<string[]> {
    const { name, file, project } = this.documents.current.draft;
    const title = project.setups.length > 1 ? `${name}, ${project.setups[index].name}` : name;
    const { id } = this.approved(index);
    const content = await this.cam.run('Drawing the sheet', (cam) => cam.sheet(id, title));
    if (!content)
      throw new InputError(
        'other setups have been planned since this one. Plan it again, then save its sheet.',
      );
    const outputs = await this.outputs.deliver({
      name: `${title} setup`,
      folder: file && path.dirname(file),
      filter: { name: 'PDF', extensions: ['pdf'] },
      contents: (target) => [{ file: target, content }],
    });
    return outputs.map((output) => output.file);
  }

  /** The operations that it has are not looked at, so one that is broken does not stand in the way. */
  async suggest(index: number, library: readonly NamedTool[]): Promise<Suggestion> {
    const { project } = this.documents.current.draft;
    const setups = (project.setups.length > 0 ? project.setups : [NEW_SETUP]).map((setup) => ({
      ...setup,
      operations: undefined,
    }));
    const job = await this.jobOf({ ...project, setups }, index);
    return this.cam.run('Choosing', async (cam) => cam.suggest(job, library));
  }

  /** The files of one job run in the order of their names. */
  open(sources: readonly Source[]): void {
    this.opened = sources
      .toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
      .map(({ name, bytes }) => readProgram(name, bytes));
  }

  async check({ setup: index, ...given }: CheckSettings): Promise<Checked> {
    const programs = this.opened;
    if (programs.length === 0) throw new InputError('no program is open. Open one.');
    const header = headerOf(programs);
    let recorded: Setup = { tools: [] };
    let against: Run['against'];
    if (index !== undefined) {
      const { project } = this.documents.current.draft;
      const job = await this.jobOf(project, index, given.tolerance ?? header.tolerance);
      recorded = await this.cam.run('Checking', (cam) => cam.setupToVerify(job));
      against = againstOf(project, index);
    }
    const source = {
      id: randomUUID(),
      programs,
      setup: overlaid(overlaid(recorded, header), given),
    };
    const { view, setup } = await this.cam.run('Checking', (cam) => cam.check(source));
    this.checked = { ...source, setup, known: source.setup };
    const alone = header.after?.length
      ? [
          'other files run before this one, and their stock counts as uncut. Open them all together.',
        ]
      : [];
    return { ...view, against, warnings: [...alone, ...view.warnings] };
  }

  /** A run, for a machine. A guessed tool or stock would prove nothing, so none goes with it. */
  toSend(id: string): Job {
    if (this.checked?.id === id)
      return { programs: this.checked.programs, setup: this.checked.known };
    const [index] = [...this.posted].find(([, run]) => run.id === id) ?? [-1];
    const { programs, setup } = this.fresh(index);
    return { programs, setup };
  }

  async seek(id: string, position: number, whole: boolean): Promise<StockPatch[]> {
    const source = [this.checked, ...this.posted.values()].find((run) => run?.id === id);
    if (!source) return [];
    return this.cam.run('Cutting the stock', async (cam) => {
      const patches = await cam.seek(id, position, whole);
      if (patches) return patches;
      await cam.load({ id, programs: source.programs, setup: source.setup });
      return (await cam.seek(id, position, whole)) ?? [];
    });
  }

  private fresh(index: number): Posted {
    const posted = this.posted.get(index);
    if (!posted || !isFresh(posted.project, this.documents.current.draft.project, index))
      throw new InputError('the job has changed since it was planned. Plan it again.');
    return posted;
  }

  private approved(index: number): Posted {
    const posted = this.fresh(index);
    if (posted.verdict !== 'pass')
      throw new InputError(
        'the program failed its check, so it is not saved. Correct its findings.',
      );
    return posted;
  }

  private jobOf(project: Project, index: number, tolerance?: number): Promise<ProjectJob> {
    return this.kernel.run('Building', (kernel) => kernel.job(project, index, tolerance));
  }
}

function againstOf(project: Project, setup: number): Run['against'] {
  return { project, setup, up: project.setups.at(setup)?.up ?? '+z' };
}
