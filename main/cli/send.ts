import { Option } from 'commander';
import type { Job } from '../../cam/sending/preflight.js';
import { linesOf } from '../../cam/sending/tape.js';
import type { Finding } from '../../cam/verify/finding.js';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Connection } from '../api/machine.js';
import { Cancelled } from '../api/rpc.js';
import { dataFolder } from '../files/data-folder.js';
import { RestartPoints, type Place } from '../machine/jobs/restart-points.js';
import type { CommandSpec } from './command.js';
import { count, flag } from './flags.js';
import { type JobFlags, jobOptions, readJob } from './job-flags.js';
import {
  connectionFrom,
  lineOptions,
  pacingOptions,
  type PortFlags,
  portOptions,
} from './port-flags.js';
import { findingLines } from './report.js';
import type { Consent, Sent } from './sending.js';
import type { Outcome } from './terminal.js';

interface SendFlags extends JobFlags, PortFlags, Consent {
  readonly controller: Connection['controller'];
  readonly fromLine?: number;
  readonly resume?: boolean;
  readonly home?: boolean;
  readonly unlock?: boolean;
}

export const sendCommand: CommandSpec<SendFlags> = {
  options: () => [
    ...portOptions(),
    new Option('--controller <kind>', 'grbl also covers grblHAL and FluidNC; dnc is a drip feed')
      .choices(['grbl', 'dnc'])
      .default('grbl'),
    flag('--from-line <line>', 'start there, with its modes rebuilt and a checked approach', count),
    new Option(
      '--resume',
      'resume from the restart point that was saved when this job stopped',
    ).conflicts('fromLine'),
    new Option('--yes', 'start without asking'),
    new Option('--override-findings', 'start although the check has findings'),
    new Option('--home', 'home the machine first'),
    new Option('--unlock', 'clear an alarm first, without homing').conflicts('home'),
    ...jobOptions().filter(
      ({ long }) => !['--stock-out', '--picture', '--post'].includes(long ?? ''),
    ),
    ...lineOptions(),
    ...pacingOptions(),
  ],
  async run(files, flags, terminal) {
    const connection = connectionFrom(flags, flags.controller);
    const job = await readJob(files, flags, terminal.warn);
    const place = flags.resume ? restartPointOf(job) : undefined;
    const [{ Attendant }, { Sending }] = await Promise.all([
      import('./attendant.js'),
      import('./sending.js'),
    ]);
    const sent = await Attendant.attend(connection, terminal, async (attendant): Promise<Sent> => {
      const { station } = attendant;
      const unstarted = {
        linesSent: 0,
        linesAccepted: 0,
        findings: [],
        message: 'nothing was sent.',
      };
      if (
        flags.home &&
        !flags.yes &&
        !/^y/i.test((await attendant.ask('Home the machine? [y/N]')) ?? '')
      )
        return { state: 'declined', ...unstarted };
      try {
        if (flags.home) await station.grbl.home();
        if (flags.unlock) await station.grbl.unlock();
        if (station.view.status?.state === 'Alarm')
          throw new InputError(
            'the controller is locked by an alarm. Pass --home, or --unlock if you trust its position.',
          );
        return await new Sending(attendant, job, flags).run(
          place?.line ?? flags.fromLine ?? 1,
          place?.history,
        );
      } catch (error) {
        if (error instanceof Cancelled)
          return {
            ...unstarted,
            ...station.view.job,
            state: 'stopped',
            message: 'it was stopped.',
          };
        throw error;
      }
    });
    return outcomeOf(sent, job, flags);
  },
};

function restartPointOf(job: Job): Place {
  const restartPoints = new RestartPoints(dataFolder());
  const place = restartPoints.placeOf(restartPoints.keyOf(job, false));
  if (place) return place;
  throw new InputError(
    'this job has no restart point: it has finished, or never began. Give --from-line, or leave --resume out.',
  );
}

function outcomeOf(
  { state, linesSent, linesAccepted, line, message, ...sent }: Sent,
  job: Job,
  { controller, port }: SendFlags,
): Outcome {
  const findings = sent.findings.map((finding) => inItsFile(finding, job));
  const canResume = controller === 'grbl' && port !== 'virtual' && line !== undefined;
  const counts =
    controller === 'grbl'
      ? `${linesSent} lines sent, ${linesAccepted} accepted`
      : `${linesSent} lines sent`;
  return {
    json: { state, linesSent, linesAccepted, line, message, findings },
    lines: [
      ...(state === 'refused' ? findingLines(findings) : []),
      `${state.toUpperCase()}: ${message ?? 'the machine has finished.'}`,
      ...(linesSent > 0 ? [counts] : []),
      ...(canResume ? ['It has a restart point: send it again with --resume.'] : []),
    ],
    failed: state !== 'done',
  };
}

function inItsFile(finding: Finding, { programs }: Job): Finding {
  let { line } = finding;
  for (const { name, text } of programs.length > 1 ? programs : []) {
    const { length } = linesOf(text);
    if (line <= length) return { ...finding, line, file: name };
    line -= length;
  }
  return finding;
}
