import { describe, expect, it } from 'vitest';
import { FACTORY_SETTINGS } from '../../../main/machine/virtual/stored-settings.js';
import { VirtualGrbl } from '../../../main/machine/virtual/virtual-grbl.js';
import { corpusRows, corpusText, withCorpus } from '../../support/outside.js';

function bench(options = { settings: FACTORY_SETTINGS }) {
  const said = [];
  const grbl = new VirtualGrbl((text) => said.push(text.trimEnd()), options);
  return { grbl, said };
}

/** Positions and speeds hang on the timing of the recording, and are compared by themselves. */
const TIMED = /(?<=MPos:|PRB:)[^|:]*|(?<=FS:)[\d.]+/g;
const masked = (line) =>
  line?.replace(TIMED, (text) =>
    text.replace(/-?\d+(\.\d+)?/g, (_, places = '') => `#${places.length}`),
  );

withCorpus('the virtual machine, against real Grbl 1.1h', () => {
  it('answers the transcript line for line', () => {
    let closed = false;
    const { grbl, said } = bench({ settings: FACTORY_SETTINGS, plate: { touches: () => closed } });
    let replies = 0;
    for (const [at, row] of corpusText('grbl/transcript.txt').split('\n').entries()) {
      const [mark, text] = [row[0], row.slice(2)];
      if (mark === '>') grbl.receive(`${text.replace('<CR>', '\r')}\n`);
      // The recording does not say how long each line took to send and answer.
      if (mark === '>') grbl.advance(0.025);
      if (mark === '!') grbl.receive(String.fromCharCode(parseInt(text)));
      if (mark === '.' && text.endsWith(' ms')) grbl.advance(parseInt(text) / 1000);
      if (mark === '.' && text.startsWith('the probe')) closed = text.endsWith('closes');
      if (text === 'the X limit switch closes') grbl.closeLimitSwitch();
      if (mark !== '<') continue;
      while (said.length === 0 && grbl.isBusy) grbl.advance(0.002);
      const reply = said.shift();
      replies++;
      expect(masked(reply), `line ${at + 1}`).toBe(masked(text));
      const numbers = (line) =>
        /(?:MPos|PRB):([^|:]*)/.exec(line)?.[1].split(',').map(Number) ?? [];
      numbers(text).forEach((value, axis) =>
        expect(Math.abs(numbers(reply)[axis] - value), `line ${at + 1}`).toBeLessThan(1.5),
      );
    }
    expect(said).toEqual([]);
    expect(replies).toBeGreaterThan(200);
  });

  it('gives every line the same reply', () => {
    const rows = corpusRows('grbl/lines.tsv');
    const replies = rows.map(([line]) => {
      const { grbl, said } = bench();
      grbl.receive('$C\n');
      grbl.receive(`${line}\n`);
      return [line, said.at(-1)];
    });
    expect(replies).toEqual(rows);
  });
});

describe('the virtual machine', () => {
  it('loses what overflows its 128 bytes, without a word', () => {
    const { grbl, said } = bench();
    grbl.receive('!');
    grbl.receive('G0X1\n'.repeat(30));
    expect([grbl.overflowed, said]).toEqual([150 - 128, []]);
  });

  it('takes the time that its acceleration gives: d/v + v/a', () => {
    const { grbl } = bench();
    grbl.receive('G1X20F300\n');
    let seconds = 0;
    for (; grbl.isBusy; seconds += 0.01) grbl.advance(0.01);
    expect(seconds).toBeCloseTo(20 / 5 + 5 / 10, 1);
    expect(grbl.board.planner.position).toEqual([20, 0, 0]);
  });

  it('stops within v²/2a of a hold, and ends a resumed move where it was going', () => {
    const { grbl } = bench();
    const { planner } = grbl.board;
    grbl.receive('G1X20F300\n');
    grbl.advance(2);
    const [from] = planner.position;
    grbl.receive('!');
    grbl.advance(5);
    expect(planner.position[0] - from).toBeCloseTo(25 / 20, 2);
    grbl.receive('~');
    grbl.advance(9);
    expect(planner.position).toEqual([20, 0, 0]);
  });
});
