import { camJobs } from './cam-jobs.js';
import { serveParent } from './parent.js';
import { ThreadPool } from './thread-pool.js';

serveParent((report) => camJobs(new ThreadPool(Number(process.argv[2])), report));
