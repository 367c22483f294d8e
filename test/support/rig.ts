// A station, and a controller at the far end of its line that a test can watch and sabotage.
import { expect, onTestFinished } from 'vitest';
import { preflight } from '../../cam/sending/preflight.js';
import { controlsOf, openPort } from '../../main/machine/controls.js';
import { RestartPoints } from '../../main/machine/jobs/restart-points.js';
import { Station } from '../../main/machine/station.js';
import { VirtualGrbl } from '../../main/machine/virtual/virtual-grbl.js';
import { plugCable } from './cable.js';
import { scratchFolder } from './outside.js';

// eslint-disable-next-line no-control-regex
const REALTIME = /[?!~\x18\x80-\xff]/g;

export async function cable() {
  const plugged = await plugCable(scratchFolder());
  onTestFinished(() => plugged.pull());
  return plugged;
}

/** `speed` is its seconds to one of ours. Change `reply` and `hear` to spoil what passes. */
function farGrbl(write, { speed = Infinity, greets = true, ...options } = {}) {
  const far = {
    speed,
    /** Every byte that arrived, and the whole lines among them. */
    bytes: '',
    lines: [],
    mostUnanswered: 0,
    reply: (text) => text,
    hear: (text) => text,
    write,
    receive(raw) {
      far.bytes += raw;
      const text = far.hear(raw);
      const code = text.replace(REALTIME, '');
      const lines = (partial + code).split('\n');
      partial = lines.pop();
      far.lines.push(...lines);
      unanswered += code.length;
      far.mostUnanswered = Math.max(far.mostUnanswered, unanswered);
      grbl.receive(text);
      if (text.includes('\x18')) [answered, unanswered] = [far.lines.length, 0];
      tick();
    },
  };
  let [partial, unanswered, answered, tickedAt, said] = ['', 0, 0, performance.now(), ''];
  const grbl = (far.grbl = new VirtualGrbl((text) => {
    if (/^(ok|error)/.test(text)) unanswered -= (far.lines[answered++]?.length ?? -1) + 1;
    if (said === '') queueMicrotask(flush);
    said += far.reply(text);
  }, options));
  function flush() {
    if (said !== '') far.write(said);
    said = '';
  }
  function tick() {
    const now = performance.now();
    if (far.speed === Infinity) grbl.hurry();
    else grbl.advance((far.speed * (now - tickedAt)) / 1000);
    tickedAt = now;
  }
  // A pseudo-terminal cannot reboot it on opening, so it greets until it is spoken to.
  const timers = [
    setInterval(tick, 5),
    setInterval(() => greets && far.bytes === '' && grbl.restart(), 50),
  ];
  onTestFinished(() => timers.forEach(clearInterval));
  return far;
}

export async function grblOnCable(options) {
  const line = await cable();
  const far = farGrbl(line.write, options);
  line.listen(far.receive);
  return Object.assign(far, { port: line.port, pull: line.pull });
}

export function newStation(
  open = (connection) => openPort(connection, 'instant'),
  home = scratchFolder(),
) {
  const kept = new RestartPoints(home);
  const warnings = [];
  const station = new Station({
    restartPoints: kept,
    open,
    changed: () => undefined,
    warn: (text) => warnings.push(text),
  });
  onTestFinished(() => station.disconnect());
  const check = async (job, start) =>
    preflight(job, { state: await station.grbl.readState(), from: 1, ...start });
  return {
    station,
    kept,
    warnings,
    check,
    home,
    controls: controlsOf(station),
    /** Starts whatever the check says, and gives the check. */
    async start(job, start) {
      const checked = await check(job, start);
      const key = kept.tryToStore(job, false, expect.unreachable);
      await station.startGrbl({ ...checked, name: 'job.nc', key });
      return { ...checked, key };
    },
  };
}

/** Through the real serialport binding. */
export async function rigOnCable(options, prepare = () => undefined) {
  const far = await grblOnCable(options);
  prepare(far);
  const rig = newStation();
  await rig.station.connect({ controller: 'grbl', port: far.port, baud: 115_200 });
  return { ...rig, far };
}

/** With no cable, for what does not depend on one. */
export async function rigInMemory(options, prepare = () => undefined) {
  let listener;
  const far = farGrbl((text) => setImmediate(() => listener?.received(text)), options);
  prepare(far);
  const port = {
    listen: (given) => (listener = given),
    write: far.receive,
    close: async () => (listener = undefined),
  };
  const rig = newStation(async () => port);
  await rig.station.connect({ controller: 'grbl', port: 'test', baud: 115_200 });
  return { ...rig, far };
}

export function jobOf(lines, setup = {}) {
  return {
    programs: [{ name: 'job.nc', text: `${lines.join('\n')}\n` }],
    setup: { tools: [], ...setup },
  };
}

/** Three lines to start, then `count` cuts whose Y is their number in hundredths of a millimetre. */
export function zigzag(count) {
  const cuts = Array.from({ length: count }, (_, at) => `X${(at % 2) * 2}Y${(at + 1) / 100}`);
  return ['G21G90G0Z2', 'S9000M3', 'G1Z-1F900', ...cuts];
}

export function soon(read) {
  return expect.poll(read, { timeout: 20_000, interval: 10 });
}
