import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { Clearance } from '../../cam/sending/outgoing-blocks.js';
import type { Job } from '../../cam/sending/preflight.js';
import { InputError } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import {
  isUnderWay,
  VIRTUAL_PORT,
  type JobChoice,
  type MachineApi,
  type StationView,
} from '../api/machine.js';
import { worded } from '../api/wording.js';
import { KeptJobs, type Place } from '../machine/jobs/restart-points.js';
import { machinePreferencesSchema } from '../machine/preferences.js';
import type { SettingsFile } from '../project/settings-file.js';
import type { CamJobs } from '../workers/cam-jobs.js';
import type { Child, Supervised } from '../workers/supervised.js';
import { EXTENSIONS } from './catalogue.js';
import { MachineProcess } from './machine-process.js';
import type { Machining } from './machining.js';
import type { Outputs } from './outputs.js';

export interface Surroundings {
  readonly dataFolder: string;
  readonly settings: SettingsFile;
  readonly machining: Machining;
  readonly cam: Supervised<CamJobs>;
  readonly outputs: Outputs;
  spawn(): Child;
  /** Until the function that it gives is called. */
  holdOffSleep(): () => void;
  show(view: StationView): void;
  warn(text: string): void;
}

interface Checked {
  readonly clearance: Clearance;
  start(): Promise<void>;
}

/** The machine, as the workstation runs it: nothing starts but what has just been checked. */
export class Operating {
  readonly process: MachineProcess;
  private readonly kept: KeptJobs;
  private checked?: Checked & { readonly id: string };
  private allowSleep?: () => void;

  constructor(private readonly around: Surroundings) {
    this.kept = new KeptJobs(around.dataFolder);
    this.process = new MachineProcess(around.spawn, {
      warn: around.warn,
      show: (view) => this.show(view),
    });
  }

  api(): MachineApi {
    const { kept, process } = this;
    const { settings, machining, cam } = this.around;
    return {
      control: (name, ...args) => process.jobs.control(name, args) as never,
      setMachinePreferences: async (preferences) => {
        settings.machine = parseSettings(machinePreferencesSchema, preferences);
      },
      traceOutline: async (run, feed) => {
        const job = machining.toSend(run);
        await process.jobs.trace(
          await cam.run('Finding the outline', (jobs) => jobs.extent(job)),
          feed,
        );
      },
      checkJob: async (choice) => {
        this.checked = undefined;
        const { job, from, place } = this.chosen(choice);
        const name = place?.name ?? path.basename(job.programs[0].name);
        const checked = await this.check(job, name, from, place);
        this.checked = { ...checked, id: randomUUID() };
        return {
          ...checked.clearance,
          warnings: checked.clearance.warnings.map(worded),
          id: this.checked.id,
          name,
        };
      },
      startJob: async (id, overridden) => {
        const { checked } = this;
        if (checked?.id !== id)
          throw new InputError('that check is out of date. Check the job again.');
        if (checked.clearance.findings.length > 0 && overridden !== true)
          throw new InputError('the check has findings, so the job is not started. Mend them.');
        this.checked = undefined;
        await checked.start();
      },
      keptJobs: async () => kept.list(),
      showKeptJob: async (key) => {
        const job = kept.jobOf(key);
        return cam.run('Reading the program', (jobs) => jobs.picture(job));
      },
      forgetJob: async (key) => {
        if (isUnderWay(process.view.job) && process.view.job?.key === key)
          throw new InputError('that job is running. Stop it first.');
        await kept.forget(key);
        if (process.view.job) await process.jobs.forgetJob(key);
      },
      receiveProgram: () => this.receive(),
    };
  }

  private chosen(choice: JobChoice): { job: Job; from: number; place?: Place } {
    if ('run' in choice)
      return { job: this.around.machining.toSend(choice.run), from: choice.from ?? 1 };
    const place = this.kept.placeOf(choice.kept);
    if (!place)
      throw new InputError(
        'that job is no longer kept. Open its program, and start it from a line.',
      );
    if (choice.kept.startsWith(VIRTUAL_PORT) !== this.isVirtual)
      throw new InputError(
        `that job ran on ${this.isVirtual ? 'a real' : 'the virtual'} machine. Connect that one to go on with it.`,
      );
    return { job: this.kept.jobOf(choice.kept), from: place.line, place };
  }

  private get isVirtual(): boolean {
    return this.process.view.connection?.port === VIRTUAL_PORT;
  }

  private async check(job: Job, name: string, from: number, place?: Place): Promise<Checked> {
    const { process, kept } = this;
    const { cam, warn } = this.around;
    if (process.view.connection?.controller === 'dnc') {
      const { clearance, ...order } = await cam.run('Checking', (jobs) =>
        jobs.checkDripFeed(job, from),
      );
      return {
        clearance,
        start: () => process.jobs.startDrip({ ...order, name, seconds: clearance.seconds }),
      };
    }
    const start = { state: await process.jobs.readState(), from, history: place?.history };
    const { clearance, ...order } = await cam.run('Checking', (jobs) => jobs.preflight(job, start));
    return {
      clearance,
      start: () =>
        process.jobs.startGrbl({ ...order, name, key: kept.tryToStore(job, this.isVirtual, warn) }),
    };
  }

  private async receive(): Promise<string[]> {
    const { text, isWhole } = await this.process.jobs.receive();
    if (!isWhole)
      this.around.warn(
        'the program did not end with "%", so it may be cut short. Compare its last lines with the control\'s.',
      );
    const outputs = await this.around.outputs.deliver({
      name: /^O\d+/m.exec(text)?.[0] ?? 'received',
      filter: { name: 'G-code', extensions: EXTENSIONS.program },
      contents: (file) => [{ file, content: text }],
    });
    return outputs.map(({ file }) => file);
  }

  /** A tool change counts too: sleep would drop the port, and with it the machine's position. */
  private show(view: StationView): void {
    const { job, connection, doing } = view;
    const isAtWork =
      isUnderWay(job) || job?.state === 'tool-change' || doing?.startsWith('Receiving');
    if (isAtWork && connection && connection.port !== VIRTUAL_PORT)
      this.allowSleep ??= this.around.holdOffSleep();
    else {
      this.allowSleep?.();
      this.allowSleep = undefined;
    }
    this.around.show(view);
  }
}
