import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SerialPort } from 'serialport';
import { VirtualGrbl } from '../dist/main/machine/virtual/virtual-grbl.js';
import { plugCable } from '../test/support/cable.js';
import { serve } from '../test/support/server.js';
import { connectTo } from '../test/support/services.js';
import { printTable } from './measure.js';

const BAUD = 115_200;
const MILLISECONDS_PER_BYTE = 10_000 / BAUD;
const SECONDS = 10;
const HOLDS = 100;

/** Each way, a byte takes ten bits of time after the one before it. The machine itself takes none. */
function simulateLink(cable) {
  const link = { bytes: 0, onHold: undefined };
  const wire = (deliver) => {
    let freeAt = 0;
    return (text) => {
      freeAt = Math.max(freeAt, performance.now()) + text.length * MILLISECONDS_PER_BYTE;
      queue.push({ at: freeAt, run: () => deliver(text) });
    };
  };
  let queue = [];
  const grbl = new VirtualGrbl(wire(cable.write));
  const toMachine = wire((text) => {
    link.bytes += text.length;
    grbl.receive(text);
    grbl.hurry();
  });
  cable.listen((text) => {
    if (text.includes('!')) link.onHold?.();
    for (const piece of text.split(/(?<=\n)/)) toMachine(piece);
  });
  const clock = setInterval(() => {
    const now = performance.now();
    const due = queue.filter(({ at }) => at <= now);
    queue = queue.filter(({ at }) => at > now);
    for (const { run } of due) run();
  }, 1);
  return Object.assign(link, { close: () => clearInterval(clock) });
}

async function shareUsed(link) {
  const [bytes, from] = [link.bytes, performance.now()];
  await sleep(1000 * SECONDS);
  return (100 * (link.bytes - bytes) * MILLISECONDS_PER_BYTE) / (performance.now() - from);
}

/** From the window's socket to the far end of the cable. */
async function holdTimes(api, link) {
  const times = [];
  while (times.length < HOLDS) {
    const arrived = new Promise((resolve) => (link.onHold = resolve));
    const from = performance.now();
    void api.control('hold');
    await arrived;
    times.push(performance.now() - from);
    await api.control('resume');
    await sleep(37);
  }
  times.sort((a, b) => a - b);
  return { 'hold median ms': times[HOLDS / 2], 'hold worst ms': times.at(-1) };
}

/** The simplest sender there is: a line, and then its `ok`. */
async function sendAndWait(port, link, lines) {
  const serial = new SerialPort({ path: port, baudRate: BAUD });
  await once(serial, 'open');
  let at = 0;
  const send = () => serial.write(`${lines[at++]}\n`);
  serial.on('data', (bytes) => bytes.includes('k') && send());
  send();
  const share = await shareUsed(link);
  await new Promise((resolve) => serial.removeAllListeners('data').close(resolve));
  return share;
}

function writeInputs(folder, lines) {
  const [project, program] = ['part.kezuri', 'moves.nc'].map((name) => path.join(folder, name));
  const features = [{ name: 'part', type: 'sphere', radius: 60 }];
  const setups = [
    {
      name: 'Top',
      tools: ['ball:3'],
      operations: [{ strategy: 'parallel', tool: 1, settings: { stepover: 0.02 } }],
    },
  ];
  fs.writeFileSync(project, JSON.stringify({ formatVersion: 2, features, setups }));
  fs.writeFileSync(program, lines.join('\n'));
  return [project, program];
}

export async function benchStreaming() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'kezuri-bench-'));
  const lines = Array.from(
    { length: 100_000 },
    (_, at) => `G1X${(at % 997) / 100}Y${(at % 991) / 100}F900`,
  );
  const cable = await plugCable(folder);
  const link = simulateLink(cable);
  const server = await serve(folder, writeInputs(folder, lines));
  try {
    const plain = await sendAndWait(cable.port, link, lines);
    const { api, waiting } = await connectTo(server);
    await api.openProject(waiting[0].ticket, []);
    await api.openPrograms([waiting[1].ticket]);
    const run = await api.checkPrograms({ tools: [] });
    await api.control('connect', { controller: 'grbl', port: cable.port, baud: BAUD });
    await api.startJob((await api.checkJob({ run: run.id })).id, false);
    const measure = async (sender) => {
      const share = await shareUsed(link);
      return {
        sender,
        '% of the link': share,
        'x send-and-wait': share / plain,
        ...(await holdTimes(api, link)),
      };
    };
    const alone = await measure('Kezuri');
    let planning = 'planning throughout';
    api.plan(0).then(
      () => (planning = 'PLANNING ENDED EARLY'),
      (error) => (planning = error.message),
    );
    const busy = await measure('Kezuri, ');
    printTable('Short moves over a simulated 115,200-baud link', [
      alone,
      { ...busy, sender: busy.sender + planning },
      { sender: 'send-and-wait', '% of the link': plain },
    ]);
  } finally {
    await server.stop();
    link.close();
    await cable.pull();
    fs.rmSync(folder, { recursive: true });
  }
}
