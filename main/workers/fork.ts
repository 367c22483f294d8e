import { fork } from 'node:child_process';
import type { Child } from './supervised.js';

export function forkChild(script: string, args: readonly string[]): Child {
  const child = fork(script, args, {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  return {
    // A message to a dead process is lost, and its exit says so.
    post: (message) => child.send(message as object, () => undefined),
    listen: (receive) => child.on('message', receive),
    onExit: (listener) => child.once('exit', listener).once('error', listener),
    kill: () => child.kill('SIGKILL'),
  };
}
