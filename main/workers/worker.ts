import { parentPort } from 'node:worker_threads';
import { TASKS } from '../../cam/job/tasks.js';
import { claims, type Answer, type Batch } from './messages.js';

parentPort?.on('message', (batch: Batch) => {
  const task = TASKS.find(({ name }) => name === batch.task);
  if (!task) throw new Error(`${batch.task} is not in the table of tasks`);
  for (const index of claims(batch)) {
    const result = task.run(batch.shared as never, batch.items[index] as never);
    parentPort?.postMessage({ id: batch.id, index, result } satisfies Answer);
  }
});
