// A serial cable made of two pseudo-terminals, for tests and benchmarks.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SerialPort } from 'serialport';

/** Kezuri opens `port`. What is written to it comes out of `far`, which is already open. */
export async function plugCable(folder) {
  const [port, end] = ['near', 'far'].map((name) => path.join(folder, name));
  const socat = spawn(
    'socat',
    [port, end].map((link) => `pty,raw,echo=0,link=${link}`),
  );
  const exited = once(socat, 'exit');
  while (!fs.existsSync(port) || !fs.existsSync(end)) await sleep(5);
  const far = new SerialPort({ path: end, baudRate: 115_200 }).on('error', () => undefined);
  await once(far, 'open');
  return {
    port,
    listen: (receive) => far.on('data', (bytes) => receive(bytes.toString('latin1'))),
    write: (text) => far.isOpen && far.write(Buffer.from(text, 'latin1')),
    async pull() {
      socat.kill();
      await exited;
      if (far.isOpen) await new Promise((resolve) => far.close(resolve));
    },
  };
}
