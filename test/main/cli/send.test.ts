import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandLine } from '../../support/command-line.js';
import { scratchFolder, withSocat } from '../../support/outside.js';
import { cable, grblOnCable, soon, zigzag } from '../../support/rig.js';
import { box } from '../../support/shapes.js';

const { put, get, kezuri, start } = commandLine();
const TWO_TOOLS = 'T1 M6\nS900 M3\nG1 X5 F500\nM5\nT2 M6\nM3\nG1 Z-1\n';

describe('kezuri send', () => {
  it('cuts a job of two files on the virtual machine', async () => {
    put('part.stl', box(0, 0, 0, 12, 12, 4));
    await kezuri(
      'cut part.stl --tool flat:6 --tool ball:3 --stock -3,-3,0,15,15,6 --post grbl -o part.nc',
    );
    const { status, json } = await kezuri(
      'send part-1-T1.nc part-2-T2.nc --part part.stl --port virtual --yes --json',
    );
    expect([status, json.state, json.findings, json.linesAccepted]).toEqual([
      0,
      'done',
      [],
      json.linesSent,
    ]);
    expect(json.linesSent).toBeGreaterThan(get('part-1-T1.nc').match(/^[^(]/gm).length);
  });

  it('asks first, and takes silence for no', async () => {
    put('a.nc', '(a note)\nG0 X1\n\nG0 X2\n');
    expect(await kezuri('send a.nc --port virtual --json', '')).toMatchObject({
      status: 1,
      json: { state: 'declined', linesSent: 0 },
      stderr: expect.stringContaining('Start? [y/N]'),
    });
    expect(await kezuri('send a.nc --port virtual --json', 'y\n')).toMatchObject({
      status: 0,
      json: { state: 'done', linesSent: 2, linesAccepted: 2 },
    });
  });

  it('is blocked by a finding even with --yes, until that is overridden', async () => {
    put('a.nc', 'G0 X1\nG81 X1 Z-1 R1\n');
    expect(await kezuri('send a.nc --port virtual --yes --json')).toMatchObject({
      status: 1,
      json: { state: 'refused', linesSent: 0, findings: [{ line: 2, kind: 'program' }] },
    });
    expect(await kezuri('send a.nc --port virtual --yes --override-findings --json')).toMatchObject(
      {
        status: 1,
        json: {
          state: 'failed',
          linesAccepted: 1,
          message: expect.stringMatching(/^line 2: .*error:20/),
        },
      },
    );
  });

  it.each([
    ['send a.nc --yes', /--port/],
    ['send a.nc --port virtual --parity even', /--parity is for a drip feed/],
    ['send a.nc --port virtual --yes --from-line 9', /no line 9/],
    ['send a.nc --port virtual --resume', /has no restart point/],
    ['send a.nc --port nowhere --yes', /nowhere: there is no such port/],
    ['send a.nc --port x --controller dnc --data-bits 9', /--data-bits/],
  ])('refuses "%s" in one line', async (line, message) => {
    put('a.nc', 'G0 X1\n');
    const { status, stderr } = await kezuri(line);
    expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
  });
});

describe('the other machine commands', () => {
  it('list the ports', async () => {
    expect((await kezuri('ports --json')).json.ports.at(-1).path).toBe('virtual');
  });

  it('write a profile that cut can use', async () => {
    expect((await kezuri('settings --port virtual --set 130=10 -o machine.json')).stdout).toMatch(
      /\$130=10.000 mm +X travel\./,
    );
    put('part.stl', box(0, 0, 0, 30, 12, 4));
    const { stdout, stderr } = await kezuri(
      'cut part.stl --tool flat:6 --stock 0,0,0,30,12,6 --machine machine.json -o part.nc',
    );
    expect(stdout + stderr).toMatch(/travels 10 × 1500/);
  });

  it('jog, zero and probe from typed commands', async () => {
    const { json } = await kezuri(
      'console --port virtual --json',
      'jog X3 Y-2\nzero x\nprobe 1.5\n',
    );
    expect(json.status.work.map((value) => Number(value.toFixed(2)))).toEqual([0, -2, 1.5 + 2]);
  });
});

withSocat('kezuri on a serial port', () => {
  it('stops safely at Ctrl+C, having held off sleep, and resumes', async () => {
    const far = await grblOnCable({ speed: 20 });
    const programs = scratchFolder();
    const [began, ended] = ['began', 'ended'].map((name) => path.join(programs, name));
    for (const name of ['systemd-inhibit', 'caffeinate'])
      fs.writeFileSync(
        path.join(programs, name),
        `#!/bin/sh\ntouch ${began}; cat; touch ${ended}\n`,
        { mode: 0o755 },
      );
    put('a.nc', zigzag(2000).join('\n'));
    const sending = start(`send a.nc --port ${far.port} --yes`, {
      PATH: `${programs}:${process.env.PATH}`,
    });
    await soon(() => far.lines.length).toBeGreaterThan(150);
    expect([fs.existsSync(began), fs.existsSync(ended)]).toEqual([true, false]);
    sending.child.kill('SIGINT');
    expect(await sending.ended).toMatchObject({ status: 1, json: { state: 'stopped' } });
    expect([far.grbl.board.state, far.grbl.board.outputs.spindle]).toEqual(['Idle', 5]);
    await soon(() => fs.existsSync(ended)).toBe(true);
    far.speed = Infinity;
    const { json } = await start(`send a.nc --port ${far.port} --yes --resume`).ended;
    expect([json.state, json.linesSent < 1950, far.grbl.board.planner.position]).toEqual([
      'done',
      true,
      [2, 20, -1],
    ]);
  });

  it('waits at a tool change, even with --yes, and takes commands there', async () => {
    const far = await grblOnCable();
    put('a.nc', TWO_TOOLS);
    const sending = start(`send a.nc --port ${far.port} --yes`);
    await soon(() => sending.stderr).toContain('put T2 in');
    expect(far.lines).not.toContain('G1Z-1');
    sending.child.stdin.write('jog Z4\nzero z\ngo\n');
    expect((await sending.ended).json.state).toBe('done');
    expect(far.grbl.board.planner.position).toEqual([5, 0, 3]);
  });

  it('waits at M0 for Enter', async () => {
    const far = await grblOnCable();
    put('a.nc', 'G0 X1\nM0\nG0 X2\n');
    const sending = start(`send a.nc --port ${far.port} --yes`);
    await soon(() => sending.stderr).toContain('Enter resumes');
    expect(far.grbl.board.planner.position[0]).toBe(1);
    sending.child.stdin.write('\n');
    expect((await sending.ended).json.state).toBe('done');
  });

  it('drip feeds what it posted for a Fanuc, byte for byte, and receives it back', async () => {
    const line = await cable();
    let heard = '';
    line.listen((text) => (heard += text));
    put('part.stl', box(0, 0, 0, 12, 12, 4));
    await kezuri('cut part.stl --tool flat:6 --stock 0,0,0,12,12,5 --post fanuc -o part.nc');
    const { json } = await start(
      `send part.nc --port ${line.port} --controller dnc --baud 115200 --yes`,
    ).ended;
    expect(json).toMatchObject({ state: 'done', linesSent: get('part.nc').split('\n').length - 1 });
    await soon(() => heard).toBe(get('part.nc'));
    const receiving = start(`receive --port ${line.port} -o back.nc`);
    await soon(() => heard.at(-1)).toBe('\x11');
    line.write(get('part.nc'));
    expect([(await receiving.ended).status, get('back.nc')]).toEqual([0, get('part.nc')]);
  });
});
