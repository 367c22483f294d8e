import { lineCount, lineText, type Listing, listingOf } from '../../cam/gcode/listing.js';
import type { Attempt } from '../../cam/job/cut.js';
import { guessSetup } from '../../cam/job/guess.js';
import { KeptResults } from '../../cam/planner/kept-results.js';
import type { OperationResult } from '../../cam/planner/plan.js';
import { titleLine } from '../../cam/posts/posts.js';
import type { ProjectJob } from '../../cam/project/project-job.js';
import { type Suggestion, suggestJob } from '../../cam/project/suggest.js';
import { extentOf } from '../../cam/sending/extent.js';
import type { Job } from '../../cam/sending/preflight.js';
import { setupSheet } from '../../cam/setup-sheet/setup-sheet.js';
import type { Side } from '../../cam/setup/placement.js';
import { type Scene, sceneOf, type Setup } from '../../cam/setup/setup.js';
import { DEFAULT_TOLERANCE } from '../../cam/setup/tolerance.js';
import { type Grader, graderFor } from '../../cam/simulate/grading.js';
import { viewOfPath } from '../../cam/simulate/path-view.js';
import { Playback } from '../../cam/simulate/playback.js';
import { type StockPatch, StockPatches } from '../../cam/simulate/stock-patches.js';
import { type Timeline, timelineOf } from '../../cam/simulate/timeline.js';
import { columnHeights } from '../../cam/stock/height-field.js';
import type { NamedTool } from '../../cam/tooling/library.js';
import { mayCut, zonesOf } from '../../cam/verify/overcut-zone.js';
import {
  follow,
  HOME_HEIGHT,
  type Program,
  type Report as Verdict,
  verifyScene,
} from '../../cam/verify/verify.js';
import type { Box } from '../../kernel/geometry/box.js';
import { firstAtLeast } from '../../kernel/geometry/search.js';
import type { Pool } from '../../kernel/threads/pool.js';
import type { JobPicture } from '../api/machine.js';
import type { Checked, OperationView, Planned, Run } from '../api/views.js';
import { worded } from '../api/wording.js';
import { plan } from '../app/plan.js';
import { type Checker, checkerOf } from '../app/send.js';
import { setupToVerify } from '../app/verify.js';
import type { Report } from './parent.js';

/** All that a new process needs to play a run again. */
export interface RunSource {
  readonly id: string;
  readonly programs: readonly Program[];
  readonly setup: Setup;
}

export interface CamJobs extends Checker {
  /** Each operation's `operation` counts only those that are not suppressed. */
  plan(
    id: string,
    name: string,
    job: ProjectJob,
  ): Promise<{ view: Planned; programs: readonly Program[]; setup: Setup }>;
  /** Gives the setup sheet of one of the last two plans, which are both sides of a part, and of no older one. */
  sheet(id: string, title: string): Promise<Uint8Array | undefined>;
  suggest(job: ProjectJob, library: readonly NamedTool[]): Suggestion;
  setupToVerify(job: ProjectJob): Promise<Setup>;
  check(source: RunSource): Promise<{ view: Checked; setup: Setup }>;
  extent(job: Job): Box;
  picture(job: Job): JobPicture;
  load(source: RunSource): void;
  /** Gives nothing if that run is not the one loaded. */
  seek(id: string, position: number, whole: boolean): Promise<StockPatch[] | undefined>;
}

interface Loaded {
  readonly id: string;
  readonly scene: Scene;
  readonly listing: Listing;
  readonly timeline: Timeline;
  playback?: Playback;
  grader?: Grader;
  patches?: StockPatches;
}

export function camJobs(pool: Pool, progress: Report): CamJobs {
  let loaded: Loaded | undefined;
  let planned: { id: string; attempt: Attempt; up: Side }[] = [];
  const options = { pool, progress, kept: new KeptResults<OperationResult>() };

  function load({ id, programs, setup }: RunSource, scene = sceneOf(setup)): Loaded {
    progress('Reading the program', 0);
    const listing = listingOf(programs);
    const runs = programs.map(({ text }, index) => ({
      motion: follow(text, scene, setup).motion,
      linesBefore: listing.files[index].linesBefore,
    }));
    return (loaded = { id, scene, listing, timeline: timelineOf(runs, scene.machine) });
  }

  return {
    ...checkerOf({ pool, progress }),
    async plan(id, name, job) {
      const attempt = await plan(job, { ...options, name });
      const { setup } = attempt;
      planned = [{ id, attempt, up: job.up }, ...planned.slice(0, 1)];
      const run = load({ id, programs: attempt.posted, setup }, attempt.scene);
      const operations = operationsOf(attempt, run);
      return {
        view: { ...viewOfRun(run, attempt.result), operations },
        programs: attempt.posted,
        setup,
      };
    },

    async sheet(id, title) {
      const found = planned.find((one) => one.id === id);
      return found && setupSheet(found.attempt, title, found.up);
    },
    suggest: suggestJob,
    setupToVerify: (job) => setupToVerify(job, options),

    async check({ id, programs, setup: known }) {
      progress('Reading the program', 0);
      const reading = { top: 0, tolerance: known.tolerance ?? DEFAULT_TOLERANCE };
      const { setup, tools, stock } = guessSetup(
        known,
        programs.map(({ text }) => follow(text, reading, known).motion),
      );
      const run = load({ id, programs, setup });
      const { post, origin = 'top-corner' } = setup;
      const verdict = await verifyScene(programs, run.scene, { pool, progress, post });
      return {
        setup,
        view: {
          ...viewOfRun(run, verdict),
          origin,
          post,
          guessedTools: tools,
          guessedStock: stock,
        },
      };
    },

    extent: extentOf,
    picture(job) {
      const { scene, timeline } = load({ id: '', ...job });
      const { zero, tools, stock, top } = scene;
      return { zero, tools, stock, path: viewOfPath(timeline, top + HOME_HEIGHT) };
    },
    load: (source) => void load(source),

    async seek(id, position, whole) {
      if (loaded?.id !== id) return undefined;
      const { stock, stockShape, tools, part, tolerance, permittedOvercuts } = loaded.scene;
      if (!stock) return [];
      const playback = (loaded.playback ??= new Playback(
        stock,
        loaded.timeline,
        tools,
        stockShape,
      ));
      const { field } = playback;
      if (part && !loaded.grader) {
        const zones = zonesOf(permittedOvercuts, tools, tolerance);
        loaded.grader = graderFor(field, part, tolerance, (column, row) =>
          mayCut(zones, field, column, row),
        );
      }
      if (whole || !loaded.patches)
        loaded.patches = new StockPatches(playback.field, loaded.grader);
      await playback.seek(
        position,
        pool,
        (fraction) => fraction > 0 && progress('Cutting the stock', fraction),
      );
      return loaded.patches.changedTo(columnHeights(playback.field));
    },
  };
}

function viewOfRun({ id, scene, listing, timeline }: Loaded, report: Verdict): Run {
  const { verdict, seconds, removedVolume, leftVolume, messages, tolerance, zero } = report;
  const findings = report.findings.map((finding) => {
    const file = listing.files.find(({ name }) => name === finding.file);
    return { ...finding, line: finding.line + (file?.linesBefore ?? 0) };
  });
  const path = viewOfPath(timeline, scene.top + HOME_HEIGHT);
  const { tools, stock } = scene;
  return {
    id,
    verdict,
    findings,
    seconds,
    removedVolume,
    leftVolume,
    warnings: messages.map(worded),
    tolerance,
    zero,
    listing,
    path,
    tools,
    stock,
  };
}

/** An operation's moves are those of the posted text, from its title to the next. */
function operationsOf(
  { plan: { toolpaths, operationOf }, result, post }: Attempt,
  { listing, timeline }: Loaded,
): OperationView[] {
  let line = 0;
  const firsts = toolpaths.map((toolpath) => {
    const title = titleLine(toolpath, post);
    while (++line < lineCount(listing) && lineText(listing, line) !== title);
    return firstAtLeast(timeline.lines, line);
  });
  return result.operations.map((summary, index) => {
    const [first, end] = [firsts[index], firsts[index + 1] ?? timeline.count];
    const seconds = timeline.times[end] - timeline.times[first];
    return { ...summary, operation: operationOf[index], segments: [first, end], seconds };
  });
}
