import type { MachineState } from '../../cam/sending/machine-state.js';
import type { Box } from '../../kernel/geometry/box.js';
import type { Controls, StationView } from '../api/machine.js';
import { controlsOf } from '../machine/controls.js';
import type { DripOrder } from '../machine/drip/drip-job.js';
import type { Received } from '../machine/drip/receive.js';
import type { GrblOrder } from '../machine/grbl/grbl-job.js';
import type { Station } from '../machine/station.js';

export interface MachineJobs {
  control(name: keyof Controls, args: readonly unknown[]): Promise<unknown>;
  readState(): Promise<MachineState>;
  trace(box: Box, feed: number): Promise<void>;
  startGrbl(order: GrblOrder): Promise<void>;
  startDrip(order: DripOrder): void;
  receive(): Promise<Received>;
  forgetJob(key: string): void;
}

export interface MachineWatcher {
  show(view: StationView): void;
  warn(text: string): void;
}

/** `show` is called before a start returns, so that its caller already knows that a job is running. */
export function machineJobs(station: Station, show: () => void): MachineJobs {
  const controls = new Map<string, (...args: never[]) => Promise<unknown>>(
    Object.entries(controlsOf(station)),
  );
  return {
    control: async (name, args) => controls.get(name)?.(...(args as never[])),
    readState: async () => station.grbl.readState(),
    trace: async (box, feed) => station.grbl.trace(box, feed),
    startGrbl: (order) => station.startGrbl(order).then(show),
    startDrip(order) {
      station.startDrip(order);
      show();
    },
    receive: () => station.receive(),
    forgetJob: (key) => station.forgetJob(key),
  };
}
