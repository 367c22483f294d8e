import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { adviceFor } from '../../../main/machine/ports/serial-port.js';
import { ROUTER_SETTINGS } from '../../../main/machine/virtual/stored-settings.js';
import { withSocat } from '../../support/outside.js';
import { cable, grblOnCable, newStation, rigInMemory, rigOnCable } from '../../support/rig.js';

const connecting = (port, baud = 115_200) =>
  newStation().station.connect({ controller: 'grbl', port, baud });

withSocat('connecting through serialport', () => {
  it('recognises Grbl, and sends nothing that could move it', async () => {
    const { station, far } = await rigOnCable();
    expect(station.view).toMatchObject({ firmware: 'Grbl 1.1h', status: { state: 'Idle' } });
    expect(far.bytes.replaceAll('?', '')).toBe('$I\n$$\n$G\n$#\n');
  });

  it('finds a board that sends no banner, without resetting it', async () => {
    const { station, far } = await rigOnCable({ greets: false });
    expect(station.view.firmware).toBe('Grbl 1.1h');
    expect(far.bytes).not.toContain('\x18');
  });

  it('wakes a board that was left mute at a limit alarm, and leaves it locked', async () => {
    const { station } = await rigOnCable({ greets: false }, (far) => {
      far.reply = () => '';
      far.grbl.board.alarm(1);
      far.reply = (text) => text;
    });
    expect(station.view.status.state).toBe('Alarm');
  });

  it('says that a port is busy', async () => {
    const { far } = await rigOnCable();
    await expect(connecting(far.port)).rejects.toThrow(/the port is busy. Close the other program/);
  });

  it('says that a port is denied', async () => {
    const { port } = await cable();
    const device = fs.realpathSync(port);
    fs.chmodSync(device, 0);
    // Root may open anything, so the child gives that up once it has loaded.
    const script = `const { openSerialPort } = await import(process.argv[1]);
      if (process.getuid() === 0) process.seteuid(65534);
      await openSerialPort(process.argv[2], { baud: 9600 }).catch((error) => console.log(error.message));`;
    const module = new URL('../../../dist/main/machine/ports/serial-port.js', import.meta.url).href;
    const { stdout } = spawnSync(
      process.execPath,
      ['--input-type=module', '-e', script, module, device],
      { encoding: 'utf8' },
    );
    expect(stdout).toMatch(/permission is denied. Add yourself to the group/);
  });

  it('blames the baud rate for noise', async () => {
    const line = await cable();
    line.listen(() => line.write('\xf8\x00\x80x\xfe\x1c'));
    await expect(connecting(line.port, 9600)).rejects.toThrow(
      /not as Grbl does at 9600 baud. Set the baud rate to 115200/,
    );
  });

  it('says what to check when nothing answers, and lets go of the port', async () => {
    const far = await grblOnCable();
    far.reply = () => '';
    await expect(connecting(far.port)).rejects.toThrow(
      /nothing answers at 115200 baud. Check that the controller is on/,
    );
    far.reply = (text) => text;
    await connecting(far.port);
  });
});

describe('a port', () => {
  it('that is missing, or is a file, says so', async () => {
    await expect(connecting('/no/such/port')).rejects.toThrow(
      /there is no such port. Plug the cable in/,
    );
    await expect(connecting(process.execPath)).rejects.toThrow(/not a serial port/);
  });

  it('that Windows calls denied is busy', () => {
    expect(adviceFor('Opening COM3: Access denied', 9600, 'win32')).toMatch(/busy/);
  });
});

/** Answers some lines in another firmware's words. */
function posingAs(banner, answers, report = (text) => text) {
  return (far) => {
    far.reply = (text) =>
      text.startsWith('Grbl') ? `${banner}\r\n` : text.startsWith('<') ? report(text) : text;
    far.hear = (text) => {
      const answer = answers[text.trim()];
      if (answer !== undefined) far.write(`${[...answer, 'ok'].join('\r\n')}\r\n`);
      return answer === undefined ? text : '';
    };
  };
}

describe('firmware', () => {
  it('grblHAL is known by its $I, and its fourth axis and extra fields are passed over', async () => {
    const about = {
      $I: ['[VER:1.1f.20240402:]', '[OPT:VNMSL,100,1024,4,0]', '[FIRMWARE:grblHAL]'],
    };
    const report = () =>
      '<Idle|MPos:1.000,2.000,3.000,90.000|Bf:100,1023|FS:0,0,0|WCO:0.000,0.000,1.000,0.000|WCS:G54|MPG:0>\r\n';
    const settings = { ...ROUTER_SETTINGS, 23: 1 };
    const { station, far } = await rigInMemory(
      { settings },
      posingAs("Grbl 1.1f ['$' for help]", about, report),
    );
    expect(station.view).toMatchObject({
      firmware: 'grblHAL 1.1f',
      status: { machine: [1, 2, 3], work: [1, 2, 2] },
    });
    expect(station.grbl.identity.plannerBlocks).toBe(100);
    // Bit 3 of $22 puts machine zero at the switches.
    far.grbl.board.settings[22] = 9;
    expect((await station.grbl.readState()).envelope).toEqual([
      [0, -1500, -500],
      [1500, 0, 0],
    ]);
  });

  it("FluidNC's profile and travel come from its named settings", async () => {
    const axis = (letter, travel, positive, home) =>
      Object.entries({
        max_travel_mm: travel,
        max_rate_mm_per_min: 4000,
        acceleration_mm_per_sec2: 80,
        'homing/cycle': 1,
        'homing/positive_direction': positive,
        'homing/mpos_mm': home,
      }).map(([name, value]) => [
        `$/axes/${letter}/${name}`,
        [`$/axes/${letter}/${name}=${value}`],
      ]);
    const answers = {
      $I: ['[VER:3.7 FluidNC v3.7.8:]', '[OPT:PHS]'],
      $$: ['$10=1'],
      ...Object.fromEntries([
        ...axis('x', 600, false, 0),
        ...axis('y', 400, true, 400),
        ...axis('z', 80, true, 0),
      ]),
    };
    const { station } = await rigInMemory(
      {},
      posingAs("Grbl 3.7 [FluidNC v3.7.8 (wifi) '$' for help]", answers),
    );
    expect(station.view.firmware).toBe('FluidNC 3.7.8');
    expect(await station.grbl.readState()).toMatchObject({
      profile: { travel: [600, 400, 80], rapid: 4000, acceleration: 80 },
      envelope: [
        [0, 0, -80],
        [600, 400, 0],
      ],
    });
  });

  it('older than Grbl 1.1 is refused', async () => {
    await expect(rigInMemory({}, posingAs("Grbl 0.9j ['$' for help]", {}))).rejects.toThrow(
      /older than 1.1/,
    );
  });
});
