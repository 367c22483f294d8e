// The machine has a process to itself, so that neither a window nor a toolpath can delay its stream.
import { connect } from '../api/rpc.js';
import { openPort } from '../machine/controls.js';
import { RestartPoints } from '../machine/jobs/restart-points.js';
import { Station } from '../machine/station.js';
import { machineJobs, type MachineWatcher } from './machine-jobs.js';
import { channelToParent } from './parent.js';

const SHOW_MILLISECONDS = 50;

let showing: NodeJS.Timeout | undefined;

function show(): void {
  clearTimeout(showing);
  showing = undefined;
  void parent.show.asEvent(station.view);
}

const station: Station = new Station({
  restartPoints: new RestartPoints(process.argv[2]),
  open: (connection) => openPort(connection, 'real'),
  changed: () => void (showing ??= setTimeout(show, SHOW_MILLISECONDS)),
  warn: (text) => void parent.warn.asEvent(text),
});

/** With nobody left to press Hold, the machine is stopped and the job's restart point is saved. */
function leave(): void {
  void station.disconnect().finally(() => process.exit());
}

const parent = connect<MachineWatcher>(channelToParent(leave), {
  ...machineJobs(station, show),
  leave,
});
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, leave);
