import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { modesOf } from '../../../cam/sending/modes.js';
import { ROUTER_SETTINGS } from '../../../main/machine/virtual/stored-settings.js';
import { expectNear } from '../../support/jobs.js';
import { rigInMemory, soon } from '../../support/rig.js';

const PLATE = { thickness: 5, wall: 4, toolDiameter: 6, reach: 20, corner: 'front-left' };
const positionOf = (far) => far.grbl.board.planner.position;
const zeroOf = (far) => far.grbl.board.controller.origin;

/** A plate on a stock whose top corner is at `corner`, as the 6 mm tool's tip meets it. */
function plateOn([x, y, z], [inX, inY]) {
  return {
    touches: (tip) =>
      tip[2] <= z + 5 && inX * (tip[0] - x) >= -4 - 3 && inY * (tip[1] - y) >= -4 - 3,
  };
}

describe('the readout', () => {
  it.each([
    ['machine position', {}],
    ['work position', { 10: 0 }],
    ['inches', { 13: 1 }],
  ])(
    'is in millimetres, in work and machine coordinates, when Grbl reports %s',
    async (_, changed) => {
      const { controls, station } = await rigInMemory({
        settings: { ...ROUTER_SETTINGS, ...changed },
      });
      await controls.type('G0 X25.4');
      await controls.setZero([0], 0);
      await controls.type('G0 X50.8 Y-12.7');
      // Past the reports that carry the offset.
      for (let report = 0; report < 3; report++) await station.grbl.link.freshStatus();
      expectNear(
        [station.view.status.work, station.view.status.machine],
        [
          [50.8, -12.7, 0],
          [76.2, -12.7, 0],
        ],
        1e-9,
      );
    },
  );

  it('follows G54 to G59, and zeroes only the one in use, in millimetres under G20', async () => {
    const { controls, station, far } = await rigInMemory();
    await controls.type('G20 G91');
    await controls.chooseWorkSystem(2);
    await controls.setZero([2], 10);
    expect(station.view.workSystem).toBe(2);
    expect(far.grbl.board.controller.workOffsets.slice(0, 3)).toEqual([
      [0, 0, 0],
      [0, 0, 0],
      [0, 0, -10],
    ]);
    expect(modesOf(far.grbl.board.controller)).toMatchObject({ inches: true, incremental: true });
  });
});

describe('jogging', () => {
  async function jogging() {
    const rig = await rigInMemory({ speed: 1 });
    const renew = () => void rig.controls.keepJogging(1, [1, 0, 0], 3000);
    const timer = setInterval(renew, 50);
    await soon(() => positionOf(rig.far)[0]).toBeGreaterThan(20);
    clearInterval(timer);
    return { ...rig, renew, from: positionOf(rig.far)[0] };
  }

  it('steps by millimetres, whatever the modes', async () => {
    const { controls, far } = await rigInMemory();
    await controls.type('G20');
    await controls.step([0, -0.1, 0], 500);
    await controls.step([0, -0.1, 0], 500);
    expectNear(positionOf(far), [0, -0.2, 0], 1e-9);
  });

  it('is cancelled on release, and a late renewal does not start it again', async () => {
    const { controls, station, far, renew } = await jogging();
    await controls.endJog(1);
    await soon(() => station.view.doing).toBeUndefined();
    const afterCancel = () => far.bytes.slice(far.bytes.indexOf('\x85'));
    renew();
    await station.grbl.link.freshStatus();
    // A second cancel can freeze real Grbl, and a resume at rest thaws it.
    expect([afterCancel().replaceAll('?', ''), far.grbl.isBusy]).toEqual(['\x85~', false]);
  });

  it('stops by itself when it is no longer asked for', async () => {
    const { station, far } = await jogging();
    await soon(() => station.view.doing).toBeUndefined();
    expect(far.grbl.isBusy).toBe(false);
  });

  it('never queues more than a third of a second, should the cable be pulled', async () => {
    const { far, from } = await jogging();
    expect(far.grbl.board.controller.position[0] - from).toBeLessThan(50 * 0.45);
  });

  it('is refused in an alarm, with what to do', async () => {
    const { controls } = await rigInMemory({ settings: { ...ROUTER_SETTINGS, 22: 1 } });
    await expect(controls.step([1, 0, 0], 100)).rejects.toThrow(
      /locked by an alarm. Home it, or unlock it/,
    );
  });
});

describe('probing', () => {
  it('sets Z from where it touched, in any units, and restores the modes', async () => {
    const { controls, far } = await rigInMemory({
      plate: plateOn([-50, -50, -12], [1, 1]),
      settings: { ...ROUTER_SETTINGS, 13: 1 },
    });
    await controls.type('G20 G91 G18 G55 G1 F10');
    const before = modesOf(far.grbl.board.controller);
    await controls.probe('z', PLATE);
    expectNear(zeroOf(far), [0, 0, -12], 0.004);
    expectNear(positionOf(far), [0, 0, -5], 0.004);
    expect(modesOf(far.grbl.board.controller)).toEqual(before);
  });

  it.each([
    ['front-left', [1, 1]],
    ['front-right', [-1, 1]],
    ['back-left', [1, -1]],
    ['back-right', [-1, -1]],
  ])('finds the %s corner', async (corner, inwards) => {
    const place = [-3 * inwards[0], -6 * inwards[1], -9];
    const { controls, far } = await rigInMemory({ plate: plateOn(place, inwards) });
    await controls.probe('corner', { ...PLATE, corner });
    expectNear(zeroOf(far), place, 0.002);
  });

  it('believes no miss, goes back up, and leaves zero and the modes as they were', async () => {
    const { controls, far } = await rigInMemory({ plate: { touches: () => false } });
    await expect(controls.probe('z', PLATE)).rejects.toThrow(
      /touched nothing within 20 mm in Z.*Zero is unchanged/,
    );
    expect([zeroOf(far), positionOf(far)]).toEqual([
      [0, 0, 0],
      [0, 0, 0],
    ]);
    expect(modesOf(far.grbl.board.controller)).toMatchObject({ incremental: false, motion: 0 });
  });

  it('stops if it comes down on the plate instead of beside it', async () => {
    const { controls, far } = await rigInMemory({ plate: plateOn([-50, -50, -9], [1, 1]) });
    await expect(controls.probe('corner', PLATE)).rejects.toThrow(/met the plate on its way round/);
    expect([zeroOf(far), positionOf(far)[2]]).toEqual([[0, 0, 0], 0]);
  });

  it('does not start closed, or with the spindle turning', async () => {
    const { controls, far } = await rigInMemory({ plate: { touches: () => true } });
    await expect(controls.probe('z', PLATE)).rejects.toThrow(/already touching/);
    await controls.type('M3 S100');
    await expect(controls.probe('z', PLATE)).rejects.toThrow(/spindle is running/);
    expect(far.bytes).not.toContain('G38');
  });

  it('takes an alarm for a failure, although an ok follows it', async () => {
    const { controls } = await rigInMemory({ plate: { touches: () => false } });
    await expect(controls.type('G91 G38.2 Z-1 F200')).rejects.toThrow(
      /ALARM:5: the probe touched nothing/,
    );
  });

  it('sends no more once it is stopped', async () => {
    const { controls, far } = await rigInMemory({ speed: 1 });
    const probing = controls.probe('z', PLATE).catch((error) => error.name);
    await soon(() => far.bytes).toContain('G38');
    await controls.stop();
    expect([await probing, far.lines.at(-1), far.grbl.isBusy]).toEqual([
      'Cancelled',
      expect.stringContaining('G38'),
      false,
    ]);
  });
});

describe('other work by hand', () => {
  it('homes, and unlocks after a soft limit that has made Grbl mute', async () => {
    const { controls, station } = await rigInMemory({
      settings: { ...ROUTER_SETTINGS, 20: 1, 22: 1 },
    });
    await controls.home();
    expect(station.view.status).toMatchObject({ state: 'Idle', machine: [-1, -1, -1] });
    await expect(controls.type('G0 X5')).rejects.toThrow(/ALARM:2/);
    await controls.unlock();
    expect([
      station.view.status.state,
      station.view.trouble,
      (await station.grbl.readState()).homed,
    ]).toEqual(['Idle', undefined, true]);
  });

  it('does not take the silence of homing for a lost link', async () => {
    const { controls, station } = await rigInMemory({
      speed: 0.5,
      settings: { ...ROUTER_SETTINGS, 22: 1 },
    });
    const homing = controls.home();
    await sleep(500);
    expect(station.view.status.state).toBe('Home');
    await homing;
    expect(station.view.trouble).toBeUndefined();
  });

  it('traces an outline no lower than its top, and refuses one beyond the travel', async () => {
    const { station, controls, far } = await rigInMemory();
    await station.grbl.trace(
      [
        [5, 6, -3],
        [40, 30, 4],
      ],
      900,
    );
    const stops = far.lines
      .filter((line) => line.startsWith('$J'))
      .map((line) => line.match(/[XYZ][\d-]+/g).join(''));
    expect(stops).toEqual([
      'X0Y0Z4',
      'X5Y6Z4',
      'X40Y6Z4',
      'X40Y30Z4',
      'X5Y30Z4',
      'X5Y6Z4',
      'X0Y0Z4',
    ]);
    await controls.changeSetting('22', '1');
    await expect(
      station.grbl.trace(
        [
          [5, 6, -3],
          [40, 30, 4],
        ],
        900,
      ),
    ).rejects.toThrow(/passes the end of X travel/);
  });

  it('runs a macro in millimetres, stops at its first bad line, and restores the modes', async () => {
    const { controls, far } = await rigInMemory();
    await controls.type('G20');
    const macro = { name: 'Park', text: 'G0 X5 (ready?!)\nG91 G81\nG0 X99' };
    await expect(controls.runMacro(macro)).rejects.toThrow(/^Park, line 2: .*error:20/);
    expect([
      positionOf(far),
      modesOf(far.grbl.board.controller).inches,
      far.bytes.includes('!'),
    ]).toEqual([[5, 0, 0], true, false]);
  });

  it('explains and edits settings, which give the profile', async () => {
    const { controls } = await rigInMemory();
    await controls.changeSetting('111', '2500');
    const { settings, profile } = await controls.changeSetting('132', '80,5');
    expect(settings.filter(({ title, help }) => !title || !help)).toEqual([]);
    expect(settings.at(-1)).toMatchObject({
      key: '132',
      value: '80.500',
      title: 'Z travel',
      unit: 'mm',
    });
    expect(profile).toMatchObject({
      travel: [1500, 1500, 80.5],
      rapid: 2500,
      acceleration: 300,
      maxRpm: 12_000,
    });
    await expect(controls.changeSetting('110', '1\nG0X9')).rejects.toThrow(/Give a number/);
    await expect(controls.changeSetting('20', '1')).rejects.toThrow(/soft limits need homing/);
  });

  it('leaves check mode without calling its reset a fault', async () => {
    const { controls, station } = await rigInMemory();
    await controls.type('$C');
    await controls.type('$C');
    await station.grbl.link.freshStatus();
    expect([station.view.status.state, station.view.trouble]).toEqual(['Idle', undefined]);
  });
});
