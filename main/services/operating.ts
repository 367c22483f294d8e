import { InputError } from '../../kernel/errors/input-error.js';
import { parseSettings } from '../../kernel/errors/parse-settings.js';
import { isUnderWay, VIRTUAL_PORT, type MachineApi, type StationView } from '../api/machine.js';
import { worded } from '../api/wording.js';
import { Gate } from '../app/send.js';
import { RestartPoints } from '../machine/jobs/restart-points.js';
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

/** The machine, as the workstation runs it. */
export class Operating {
  readonly process: MachineProcess;
  private readonly restartPoints: RestartPoints;
  private readonly gate: Gate;
  private allowSleep?: () => void;

  constructor(private readonly around: Surroundings) {
    const { cam, warn } = around;
    const restartPoints = (this.restartPoints = new RestartPoints(around.dataFolder));
    const process = (this.process = new MachineProcess(around.spawn, {
      warn,
      show: (view) => this.show(view),
    }));
    // Each call asks for the process anew, since one that has died is replaced.
    this.gate = new Gate({
      machinery: {
        connection: () => process.jobs.connection(),
        readState: () => process.jobs.readState(),
        startGrbl: (order) => process.jobs.startGrbl(order),
        startDrip: (order) => process.jobs.startDrip(order),
      },
      checker: {
        preflight: (...args) => cam.run('Checking', (jobs) => jobs.preflight(...args)),
        checkDripFeed: (...args) => cam.run('Checking', (jobs) => jobs.checkDripFeed(...args)),
      },
      restartPoints,
      keepsVirtualJobs: true,
      warn,
    });
  }

  api(): MachineApi {
    const { restartPoints, gate, process } = this;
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
        gate.close();
        const { id, name, clearance } = await gate.check(
          'run' in choice
            ? { job: machining.toSend(choice.run), from: choice.from ?? 1 }
            : await gate.resuming(choice.kept),
        );
        return { ...clearance, warnings: clearance.warnings.map(worded), id, name };
      },
      startJob: (id, overridden) => gate.start(id, overridden),
      keptJobs: async () => restartPoints.list(),
      showKeptJob: async (key) => {
        const job = restartPoints.jobOf(key);
        return cam.run('Reading the program', (jobs) => jobs.picture(job));
      },
      forgetJob: async (key) => {
        if (isUnderWay(process.view.job) && process.view.job?.key === key)
          throw new InputError('that job is running. Stop it first.');
        await restartPoints.forget(key);
        if (process.view.job) await process.jobs.forgetJob(key);
      },
      receiveProgram: () => this.receive(),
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
    const { job, connection, isReceiving } = view;
    const isAtWork = isUnderWay(job) || job?.state === 'tool-change' || isReceiving;
    if (isAtWork && connection && connection.port !== VIRTUAL_PORT)
      this.allowSleep ??= this.around.holdOffSleep();
    else {
      this.allowSleep?.();
      this.allowSleep = undefined;
    }
    this.around.show(view);
  }
}
