import { type Connection, type Controls, type PortView, VIRTUAL_PORT } from '../api/machine.js';
import { OVERRIDES } from './grbl/realtime.js';
import type { Port } from './ports/port.js';
import { listSerialPorts, openSerialPort } from './ports/serial-port.js';
import type { Station } from './station.js';
import { type Pace, virtualPort } from './virtual/virtual-port.js';

export async function listPorts(): Promise<PortView[]> {
  return [
    ...(await listSerialPorts()),
    { path: VIRTUAL_PORT, description: 'a virtual machine, to learn on' },
  ];
}

export function openPort(connection: Connection, pace: Pace): Promise<Port> {
  if (connection.port === VIRTUAL_PORT)
    return Promise.resolve(virtualPort(pace, 'haste' in connection ? connection.haste : 1));
  return openSerialPort(
    connection.port,
    connection.controller === 'dnc' ? connection.line : connection,
  );
}

/** All that can be done to a station by hand. */
export function controlsOf(station: Station): Controls {
  return {
    listPorts,
    connect: (connection) => station.connect(connection),
    disconnect: () => station.disconnect(),
    hold: async () => station.hold(),
    resume: async () => station.resume(),
    stop: () => station.stop(),
    override: async (change) => station.grbl.link.realtime(OVERRIDES[change]),
    home: async () => station.grbl.home(),
    unlock: async () => station.grbl.unlock(),
    step: async (by, feed) => station.grbl.step(by, feed),
    keepJogging: async (press, direction, feed) => station.grbl.keepJogging(press, direction, feed),
    endJog: async (press) => station.view.status && station.grbl.endJog(press),
    setZero: async (axes, value) => station.grbl.setZero(axes, value),
    chooseWorkSystem: async (system) => station.grbl.chooseWorkSystem(system),
    probe: async (what, plate) => station.grbl.probe(what, plate),
    async type(line) {
      const typed = line.trim();
      if (typed === '!') station.hold();
      else if (typed === '~') station.resume();
      else if (typed !== '?') return station.grbl.type(typed);
      return [];
    },
    runMacro: async (macro) => station.grbl.runMacro(macro),
    readSettings: async () => station.grbl.readSettings(),
    changeSetting: async (key, value) => station.grbl.changeSetting(key, value),
  };
}
