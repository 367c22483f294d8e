import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { type Pool, type Progress, sharedArray, type Task } from '../../kernel/threads/pool.js';
import { type Answer, type Batch, claims } from './messages.js';

/** Runs tasks on the calling thread and on workers beside it. One `map` runs at a time. */
export class ThreadPool implements Pool {
  /** How many items the workers have run. */
  delegated = 0;
  private readonly workers: Worker[];
  private batches = 0;
  private failure?: Error;
  private listener?: (answer?: Answer) => void;

  constructor(threads = Infinity) {
    const count = Math.min(threads, availableParallelism()) - 1;
    this.workers = Array.from({ length: count }, () => {
      const worker = new Worker(new URL('../workers/worker.js', import.meta.url));
      worker.on('message', (answer: Answer) => this.listener?.(answer));
      worker.on('error', (error) => {
        this.failure = error;
        this.listener?.();
      });
      return worker;
    });
  }

  async map<Shared, Item, Result>(
    task: Task<Shared, Item, Result>,
    shared: Shared,
    items: readonly Item[],
    progress?: Progress,
  ): Promise<Result[]> {
    const batch: Batch = {
      id: ++this.batches,
      task: task.name,
      shared,
      items,
      claimed: sharedArray(Int32Array, 1),
    };
    if (items.length > 1) for (const worker of this.workers) worker.postMessage(batch);
    const results = new Array<Result>(items.length);
    let awaited = items.length;
    for (const index of claims(batch)) {
      progress?.(index / items.length);
      results[index] = task.run(shared, items[index]);
      awaited--;
    }
    // Answers queue up while this thread works, and are delivered once it waits.
    await new Promise<void>((resolve, reject) => {
      this.listener = (answer) => {
        if (answer?.id === batch.id) {
          results[answer.index] = answer.result as Result;
          this.delegated++;
          awaited--;
        }
        if (this.failure) reject(this.failure);
        else if (awaited === 0) resolve();
      };
      this.listener();
    });
    this.listener = undefined;
    return results;
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}
