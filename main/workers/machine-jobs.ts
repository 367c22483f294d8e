import { InputError, quote } from '../../kernel/errors/input-error.js';
import type { Box } from '../../kernel/geometry/box.js';
import type { Controls, StationView } from '../api/machine.js';
import { type Machinery, machineryOf } from '../app/send.js';
import { controlsOf } from '../machine/controls.js';
import type { Received } from '../machine/drip/receive.js';
import type { Station } from '../machine/station.js';

export interface MachineJobs extends Machinery {
  control(name: keyof Controls, args: readonly unknown[]): Promise<unknown>;
  trace(box: Box, feed: number): Promise<void>;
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
  const machinery = machineryOf(station);
  return {
    ...machinery,
    async control(name, args) {
      const control = controls.get(name);
      if (control) return control(...(args as never[]));
      throw new InputError(`the machine has no control named ${quote(String(name))}.`);
    },
    trace: async (box, feed) => station.grbl.trace(box, feed),
    startGrbl: (order) => machinery.startGrbl(order).then(show),
    startDrip: (order) => machinery.startDrip(order).then(show),
    receive: () => station.receive(),
    forgetJob: (key) => station.forgetJob(key),
  };
}
