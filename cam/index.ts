// The public face of CAM, as `kezuri/cam`. Whatever is exported here stays for good.
export { verify } from './job/check.js';
export { cut, type CutResult } from './job/cut.js';
export type { Setup } from './job/setup.js';
export type { CutSettings } from './job/cut-settings.js';
export { parseTools, type Tool } from './tools/tool.js';
export type { Finding } from './verify/finding.js';
export type { Program, Report } from './verify/verify.js';
