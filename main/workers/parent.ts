import type { MessageEvent, ParentPort } from 'electron';
import { connect, type Channel } from '../api/rpc.js';

const REPORT_MILLISECONDS = 100;

export type Report = (stage: string, fraction: number) => void;

export interface Parent {
  progress: Report;
}

/** Electron gives a utility process a port; Node gives a forked one a pipe. */
export function channelToParent(onOrphaned: () => void = () => process.exit()): Channel {
  const port = process.parentPort as ParentPort | undefined;
  if (port) {
    return {
      post: (message) => port.postMessage(message),
      listen: (receive) => port.on('message', ({ data }: MessageEvent) => receive(data)),
    };
  }
  process.on('disconnect', onOrphaned);
  return {
    // With a callback, a message to a parent that has gone is dropped and not thrown.
    post: (message) => process.send?.(message, undefined, undefined, () => undefined),
    listen: (receive) => process.on('message', receive),
  };
}

/** Offers jobs to the process that started this one. They are given a way to report progress. */
export function serveParent(jobsWith: (report: Report) => object): void {
  let reportedAt = -Infinity;
  const jobs = jobsWith((stage, fraction) => {
    if (performance.now() < reportedAt + REPORT_MILLISECONDS && fraction > 0) return;
    reportedAt = performance.now();
    void parent.progress.asEvent(stage, fraction);
  });
  const parent = connect<Parent>(channelToParent(), jobs);
}
