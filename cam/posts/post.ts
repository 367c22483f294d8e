import type { DialectName } from '../gcode/dialects.js';

/** What a post needs to start a tool, with every number already written in its format. */
export interface ToolStart {
  readonly tool: number;
  readonly rpm: number;
  readonly spinUpSeconds: number;
  readonly coolant: boolean;
  /** The words that put the tool above its first cut. */
  readonly xy: string;
  readonly safeZ: string;
}

/** The lines that differ from one controller to the next. */
export interface Post {
  readonly name: DialectName;
  /** A controller with no tool change gets a file for each tool. */
  readonly changesTools: boolean;
  /** The most decimals that it reads, in millimetres; in inches it reads one more. */
  readonly mostDecimals: number;
  /** Whether a whole number needs its decimal point. */
  readonly alwaysPoint: boolean;
  comment(text: string): string;
  /** `units` is G20 or G21; `blend` is how far the controller may round a corner. */
  start(comments: readonly string[], units: string, blend: string): string[];
  startTool(start: ToolStart): string[];
  /** The tool is already at the safe height. */
  stopTool(coolant: boolean): string[];
  end(): string[];
}

/** Up to the safe height first, since the tool may be anywhere; then spin up, and cross. */
export function riseAndStart({ rpm, spinUpSeconds, coolant, xy, safeZ }: ToolStart): string[] {
  return [
    `G0 ${safeZ}`,
    `S${rpm} M3`,
    `G4 P${spinUpSeconds}`,
    ...(coolant ? ['M8'] : []),
    `G0 ${xy}`,
  ];
}

export function stopSpindle(coolant: boolean): string[] {
  return coolant ? ['M9', 'M5'] : ['M5'];
}

/** Keeps only what every controller passes over in a comment, so that text stays text. */
export function plainComment(text: string): string {
  return `(${text.replace(/[^A-Za-z0-9 .,=+-]/g, '-').slice(0, 200)})`;
}
