import { kernelJobs } from './kernel-jobs.js';
import { serveParent } from './parent.js';

serveParent((report) => kernelJobs(process.argv[2], report));
