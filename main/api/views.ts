// The results of long work, as a window is shown them.
import type { DialectName } from '../../cam/controllers/dialects.js';
import type { Listing } from '../../cam/gcode/listing.js';
import type { OperationSummary } from '../../cam/job/summary.js';
import type { Layout } from '../../cam/project/layout.js';
import type { Project } from '../../cam/project/project.js';
import type { Side } from '../../cam/setup/placement.js';
import type { Origin } from '../../cam/setup/setup.js';
import type { PathView } from '../../cam/simulate/path-view.js';
import type { Tool } from '../../cam/tooling/tool.js';
import type { Finding } from '../../cam/verify/finding.js';
import type { Report } from '../../cam/verify/verify.js';
import type { BodyView } from '../../kernel/display/body-view.js';
import type { Box } from '../../kernel/geometry/box.js';
import type { Frame } from '../../kernel/geometry/frame.js';
import type { Point } from '../../kernel/geometry/vector.js';
import type { Reading } from '../../kernel/model/features/feature.js';
import type { FigureView } from '../../kernel/model/figure-view.js';
import type { FeatureMessage, Rebuilt } from '../../kernel/model/history.js';
import type { ScanReport } from '../../kernel/scan/report.js';
import type { SheetView } from '../../kernel/sketch/sheet.js';
import type { Solved } from '../../kernel/sketch/solve.js';
import type { Pattern } from '../../kernel/unfold/pattern.js';

export interface ModelRequest {
  /** How many features to build, when the history is rolled back. */
  readonly upTo?: number;
  /** Bodies and sketches to show although later features have used them up. */
  readonly also: readonly string[];
  /** The shapes and sheets that the window already has. */
  readonly known: readonly string[];
}

export type SetupView =
  | (Layout & {
      readonly zero: Point;
      /** Each operation has here the reason why what it names cannot be found. */
      readonly lost: readonly (string | undefined)[];
      readonly fault?: undefined;
    })
  | { readonly fault: string };

export interface SketchView extends SheetView {
  readonly frame: Frame;
  /** A drawing has none. */
  readonly solved?: Solved;
}

/** Both are packed: the two ends of each edge, and the three corners of each triangle. */
export interface MouldView {
  readonly partingLine: Float32Array;
  readonly hidden: Float32Array;
  /** How much larger they are than the body, and about what point. */
  readonly growth: number;
  readonly centre: Point;
}

export interface ModelView extends Pick<Rebuilt, 'results'> {
  readonly failures: readonly Omit<FeatureMessage, 'fault'>[];
  readonly notes: readonly Omit<FeatureMessage, 'fault'>[];
  /** Every body that was built. Its shape's id changes only when the body does. */
  readonly bodies: readonly { readonly name: string; readonly shape: string }[];
  readonly shapes: readonly { readonly id: string; readonly view: BodyView }[];
  /** Every sketch and drawing that was built, and whether a later feature is made from it. */
  readonly sketches: readonly {
    readonly name: string;
    readonly sheet: string;
    readonly layers?: readonly string[];
    readonly isUsed: boolean;
  }[];
  readonly sheets: readonly { readonly id: string; readonly view: SketchView }[];
  /** Every curve and surface that was built. */
  readonly figures: readonly {
    readonly name: string;
    readonly form: string;
    readonly kind: 'curve' | 'surface' | 'cloud' | 'comparison';
    readonly isUsed: boolean;
  }[];
  /** One that the window has already comes without its view. */
  readonly patterns: readonly {
    readonly name: string;
    readonly id: string;
    readonly view?: Pattern;
  }[];
  readonly moulds: readonly (readonly [feature: string, view: MouldView])[];
  readonly scans: readonly (readonly [feature: string, report: ScanReport])[];
  readonly forms: readonly { readonly id: string; readonly view: FigureView }[];
  readonly readings: readonly (readonly [feature: string, readings: readonly Reading[]])[];
  planes: readonly {
    readonly name: string;
    readonly frame: Frame;
    readonly isUsed: boolean;
  }[];
  readonly setups: readonly SetupView[];
}

/** Programs with their verdict. Lines count on through all the files; places are the programs' own. */
export interface Run extends Omit<Report, 'remains' | 'messages'> {
  readonly id: string;
  readonly findings: readonly Finding[];
  readonly listing: Listing;
  readonly path: PathView;
  readonly tools: readonly Tool[];
  readonly stock?: Box;
  /** What it was checked against, if it had a part. */
  readonly against?: { readonly project: Project; readonly setup: number; readonly up: Side };
}

export interface OperationView extends OperationSummary {
  /** Its index in the setup's operations. */
  readonly operation: number;
  readonly seconds: number;
  readonly segments: readonly [first: number, end: number];
}

export interface Planned extends Run {
  /** One that finds nothing to cut is left out. */
  readonly operations: readonly OperationView[];
}

/** What is given wins over a program's header, and that over the project's setup. */
export interface CheckSettings {
  /** The setup whose part to check against. Without one, gouges are not looked for. */
  readonly setup?: number;
  readonly tools: readonly Tool[];
  readonly stock?: Box;
  readonly origin?: Origin;
  readonly post?: DialectName;
  readonly tolerance?: number;
}

export interface Checked extends Run {
  readonly origin: Origin;
  readonly post?: DialectName;
  readonly guessedTools: readonly number[];
  readonly guessedStock: boolean;
}
