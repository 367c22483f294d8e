// Loaded first in a forked process, so that it finds what Electron gives a utility process.
import { EventEmitter } from 'node:events';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) {
  const send = process.send.bind(process);
  process.send = undefined;
  process.parentPort = Object.assign(new EventEmitter(), { postMessage: send });
  // As in Electron, messages wait until something listens.
  process.parentPort.once('newListener', () =>
    process.on('message', (data) => process.parentPort.emit('message', { data, ports: [] })),
  );
}
