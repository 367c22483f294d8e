import type { Component } from 'vue';
import type { Tone } from './notices.js';

export interface RowAction {
  readonly label: string;
  readonly icon: Component;
  /** A pinned action is shown even while the pointer is elsewhere. */
  readonly pinned?: boolean;
  run(): unknown;
}

export interface TreeRow {
  readonly id: string;
  readonly label: string;
  /** How many levels it is set in. */
  readonly depth?: number;
  readonly icon?: Component;
  /** A dot of this colour, in place of an icon. */
  readonly swatch?: string;
  readonly detail?: string;
  /** The tone colours the detail. */
  readonly tone?: Tone;
  readonly tip?: string;
  readonly dimmed?: boolean;
  readonly struck?: boolean;
  readonly actions?: readonly RowAction[];
}
