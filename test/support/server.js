import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../dist/main/cli/kezuri.js', import.meta.url));

/** `kezuri serve`, with its settings and autosaves in `home`. */
export async function serve(home, args = [], command = COMMAND) {
  const child = spawn(process.execPath, [command, 'serve', '--json', ...args], {
    env: { ...process.env, KEZURI_HOME: home },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const server = { child, stderr: '', exited: once(child, 'exit') };
  child.stderr.on('data', (text) => (server.stderr += text));
  const failed = server.exited.then(() => Promise.reject(new Error(server.stderr)));
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), failed]);
  server.url = JSON.parse(line).url;
  server.stop = (signal) => {
    child.kill(signal);
    return server.exited;
  };
  return server;
}
