// The public face of CAM, as `kezuri/cam`. Whatever is exported here stays for good.
export { verify } from './job/check.js';
export type { CutResult } from './job/cut.js';
export { cut } from './job/library-cut.js';
export { type Part, readPart } from './setup/part.js';
export type { Setup } from './setup/setup.js';
export type { CutSettings } from './planner/cut-settings.js';
export { parseTools, type Tool } from './tooling/tool.js';
export type { Finding } from './verify/finding.js';
export type { Program, Report } from './verify/verify.js';
