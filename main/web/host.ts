import { dataFolder } from '../files/data-folder.js';
import { Workstation } from '../services/workstation.js';
import { forkChild } from '../workers/fork.js';
import { serve } from './server.js';

interface Options {
  readonly files: readonly string[];
  readonly port: number;
  readonly threads?: number;
}

/** Runs until the process is told to stop, and gives the address to open. */
export async function startBrowserHost({ files, port, threads }: Options): Promise<string> {
  const workstation = new Workstation({ spawn: forkChild, threads }, dataFolder());
  workstation.openFiles(files);
  const url = await serve(workstation, port);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.once(signal, () => {
      if (workstation.documents.state?.unsaved)
        process.stderr.write('Unsaved work is kept, and will be offered at the next start.\n');
      void workstation.close().finally(() => process.exit(0));
    });
  }
  return url;
}
