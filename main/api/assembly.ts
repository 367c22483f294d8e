// An assembly, as a window is shown it.
import type { Component } from '../../kernel/assembly/assembly-schema.js';
import type { Gap } from '../../kernel/assembly/fit.js';
import type { MassProperties } from '../../kernel/assembly/mass.js';
import type { BodyView } from '../../kernel/display/body-view.js';
import type { Frame } from '../../kernel/geometry/frame.js';
import type { Moment } from '../../kernel/thermal/heat.js';
import type { HeatSkin } from '../../kernel/thermal/pictures.js';

export interface PlacementView {
  readonly path: string;
  readonly pose: Frame;
  readonly outerPose: Frame;
  readonly mass: MassProperties;
  /** The id of its shape. A group has none. */
  readonly shape?: string;
}

export interface PairView {
  readonly a: string;
  readonly b: string;
  readonly area: number;
  /** With the corners of its triangles, packed. */
  readonly clash?: { readonly volume: number; readonly corners: Float32Array };
}

export interface AssemblyView {
  readonly placements: readonly PlacementView[];
  /** Those that the window did not have. */
  readonly shapes: readonly { readonly id: string; readonly view: BodyView }[];
  readonly pairs: readonly PairView[];
  readonly whole?: MassProperties;
  readonly fault?: string;
}

export interface HeatView {
  readonly moments: readonly Moment[];
  /** With each one's mean temperature at each moment. */
  readonly parts: readonly {
    readonly path: string;
    readonly skin: HeatSkin;
    readonly means: readonly number[];
  }[];
}

export interface AssemblyApi {
  assemble(known: readonly string[]): Promise<AssemblyView>;
  /** The components that keep the tree of the file which a feature reads. The last is the whole. */
  componentsOfFile(feature: string): Promise<Component[]>;
  /** Between two members; with fewer, the least of any two parts. */
  clearance(paths: readonly string[]): Promise<Gap | undefined>;
  heat(isTransient: boolean): Promise<HeatView>;
  /** The parts list as `csv`, or finite elements as `inp` or `bdf`. */
  exportAssembly(extension: string): Promise<string[]>;
}
