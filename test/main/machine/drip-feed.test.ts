import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { checkDripFeed } from '../../../cam/sending/drip-check.js';
import { LINE_PRESETS } from '../../../main/api/line-presets.js';
import { withSocat } from '../../support/outside.js';
import { cable, jobOf, newStation, soon } from '../../support/rig.js';

const [XON, XOFF] = ['\x11', '\x13'];
const PROGRAM = ['%', 'O0001', 'G21 G90 G0 Z5.', 'S900 M3', 'G1 X12.345 Y-6.5 F300.', 'M30', '%'];
const TAPE = `${PROGRAM.join('\n')}\n`;

async function control(settings = {}) {
  const line = await cable();
  const rig = { ...newStation(), ...line, heard: '' };
  line.listen((text) => {
    rig.heard += text;
    rig.onHeard?.();
  });
  await rig.station.connect({
    controller: 'dnc',
    port: line.port,
    line: { ...LINE_PRESETS.fanuc, ...settings },
  });
  rig.send = async (lines = PROGRAM) =>
    rig.station.startDrip({
      ...(await checkDripFeed(jobOf(lines), 1)),
      name: 'job.nc',
      seconds: 1,
    });
  return rig;
}

/** A line with no delay of its own, so that what follows an XOFF is counted exactly. */
async function wire(settings, onByte) {
  const far = { heard: '', cts: true };
  const port = {
    listen: (listener) => (far.say = listener.received),
    write: (text) => [...text].forEach((byte) => onByte(far, (far.heard += byte).length)),
    drain: async () => undefined,
    isClearToSend: async () => far.cts,
    close: async () => undefined,
  };
  const { station } = newStation(async () => port);
  await station.connect({
    controller: 'dnc',
    port: 'test',
    line: { ...LINE_PRESETS.fanuc, baud: 115_200, ...settings },
  });
  station.startDrip({ ...(await checkDripFeed(jobOf(PROGRAM), 1)), name: 'job.nc', seconds: 1 });
  return { far, station };
}

describe('flow control', () => {
  it.each([
    ['XOFF', {}, (far, on) => far.say(on ? XON : XOFF)],
    ['XOFF with its parity bit', {}, (far, on) => far.say(on ? XON : '\x93')],
    ['CTS', { flow: 'rtscts' }, (far, on) => (far.cts = on)],
  ])('lets less than a piece through after %s, at any byte', async (_, settings, signal) => {
    const places = Array.from({ length: TAPE.length - 10 }, (__, at) => at + 1);
    await Promise.all(
      places.map(async (place) => {
        const { far, station } = await wire(
          settings,
          (end, count) => count === place && signal(end, false),
        );
        await soon(() => station.view.job.message).toMatch(/waiting for the control/);
        expect(far.heard.length - place).toBeLessThan(8);
        signal(far, true);
        expect([(await station.ended()).state, far.heard]).toEqual(['done', TAPE]);
      }),
    );
  });
});

withSocat('a drip feed through serialport', () => {
  it('stops for XOFF after any byte, and loses or repeats none', async () => {
    const rig = await control({ piece: 1, baud: 2400 });
    const waits = [];
    rig.onHeard = () => rig.write(XOFF);
    await rig.send();
    while (rig.station.view.job.state === 'running') {
      await soon(() => rig.station.view.job.message).toBeDefined();
      await sleep(15);
      const { length } = rig.heard;
      await sleep(15);
      waits.push(rig.heard.length - length);
      rig.write(XON);
      await soon(() => rig.heard.length > length || rig.heard === TAPE).toBe(true);
    }
    expect(rig.heard).toBe(TAPE);
    expect(waits.length).toBeGreaterThan(TAPE.length / 4);
    expect(waits.filter((bytes) => bytes > 0).length).toBeLessThan(waits.length / 4);
  });

  it('waits for XON when told to, and ends lines as asked', async () => {
    const rig = await control({ waitForXon: true, lineEnd: 'crlf' });
    await rig.send();
    await sleep(200);
    expect([rig.heard, rig.station.view.job.message]).toEqual([
      '',
      expect.stringMatching(/tape or DNC mode/),
    ]);
    rig.write(XON);
    await rig.station.ended();
    await soon(() => rig.heard).toBe(TAPE.replaceAll('\n', '\r\n'));
  });

  it('is never faster than the wire: 11 bits a byte at 7E2', async () => {
    const rig = await control({ baud: 1200 });
    const from = performance.now();
    await rig.send();
    await rig.station.ended();
    expect(performance.now() - from).toBeGreaterThan((0.9 * 11_000 * (TAPE.length - 8)) / 1200);
  });

  it.each([
    ['stopped', (rig) => rig.controls.stop(), /sending was stopped.*FEED HOLD/],
    ['failed', (rig) => rig.pull(), /connection to the control was lost.*FEED HOLD/],
  ])('when %s under XOFF, says that the control cuts on', async (state, act, message) => {
    const rig = await control({ baud: 300 });
    rig.onHeard = () => rig.write(XOFF);
    await rig.send();
    await soon(() => rig.station.view.job.message).toMatch(/waiting/);
    await act(rig);
    expect(await rig.station.ended()).toMatchObject({
      state,
      message: expect.stringMatching(message),
    });
  });

  it('receives a program without its leader, parity or punch codes', async () => {
    const rig = await control();
    const received = rig.station.receive();
    await soon(() => rig.heard).toBe(XON);
    const evenParity = (byte) =>
      String.fromCharCode(
        byte.charCodeAt(0) | (((byte.charCodeAt(0).toString(2).split('1').length + 1) % 2) << 7),
      );
    rig.write([...`\x12\0\0\0${PROGRAM.join('\n\r\r')}\0\0\x14`].map(evenParity).join(''));
    expect(await received).toEqual({ text: TAPE, isWhole: true });
  });

  it('keeps a program that is cut short, and says so; and refuses noise', async () => {
    const rig = await control();
    const cutShort = rig.station.receive();
    rig.write('%\nO1\nG0 X1');
    await soon(() => rig.station.view.doing).toMatch(/10 bytes/);
    await rig.controls.stop();
    expect(await cutShort).toEqual({ text: '%\nO1\nG0 X1\n', isWhole: false });
    const noise = rig.station.receive();
    rig.write('x\x06~\x18`\x1e~f\x06\x14');
    await expect(noise).rejects.toThrow(/not text. Set the baud rate/);
  });
});
