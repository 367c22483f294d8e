// How each constraint is named and shown.

import {
  AlignCenterVertical,
  CircleDot,
  Diameter,
  Equal,
  GitCommitHorizontal,
  Minus,
  MoveHorizontal,
  MoveVertical,
  Radius,
  RulerDimensionLine,
  SeparatorVertical,
  TriangleRight,
  createLucideIcon,
} from '@lucide/vue';
import type { Component } from 'vue';

import type { Constraint } from '../../../kernel/sketch/sketch.js';
import type { Field } from '../../../main/api/forms.js';

const Square = createLucideIcon('perpendicular', [
  ['path', { d: 'M4 20h16M12 20V5', key: 'lines' }],
]);
const Upright = createLucideIcon('vertical', [['path', { d: 'M12 4v16', key: 'line' }]]);
const Slanted = createLucideIcon('parallel', [
  ['path', { d: 'M5 19 12 5M12 19l7-14', key: 'lines' }],
]);
const Grazing = createLucideIcon('tangent', [
  ['path', { d: 'M2 6h20M12 6a7 7 0 0 0 0 14 7 7 0 0 0 0-14', key: 'lines' }],
]);

interface Rule {
  readonly title: string;
  readonly icon: Component;
  /** What must be chosen. */
  readonly of: string;
  readonly shortcut?: string;
}

export const RULES: Readonly<Record<Constraint['type'], Rule>> = {
  coincident: {
    title: 'Coincident',
    icon: CircleDot,
    of: 'Two points, or two circles',
    shortcut: 'I',
  },
  on: { title: 'On', icon: GitCommitHorizontal, of: 'A point and a curve', shortcut: 'Shift+I' },
  horizontal: { title: 'Horizontal', icon: Minus, of: 'A line, or two points', shortcut: 'H' },
  vertical: { title: 'Vertical', icon: Upright, of: 'A line, or two points', shortcut: 'V' },
  parallel: { title: 'Parallel', icon: Slanted, of: 'Two lines' },
  perpendicular: { title: 'Perpendicular', icon: Square, of: 'Two lines' },
  tangent: {
    title: 'Tangent',
    icon: Grazing,
    of: 'An arc or circle, and another curve',
    shortcut: 'Shift+T',
  },
  equal: { title: 'Equal', icon: Equal, of: 'Two lines, or two arcs or circles', shortcut: 'E' },
  symmetric: { title: 'Symmetric', icon: SeparatorVertical, of: 'Two points and a line' },
  midpoint: { title: 'Midpoint', icon: AlignCenterVertical, of: 'A point and a line' },
  distance: {
    title: 'Distance',
    icon: RulerDimensionLine,
    of: 'A line, two points, or a point and a line',
  },
  width: { title: 'Width', icon: MoveHorizontal, of: 'A line, or two points', shortcut: 'Shift+H' },
  height: { title: 'Height', icon: MoveVertical, of: 'A line, or two points', shortcut: 'Shift+V' },
  radius: { title: 'Radius', icon: Radius, of: 'An arc or a circle' },
  diameter: { title: 'Diameter', icon: Diameter, of: 'An arc or a circle' },
  angle: { title: 'Angle', icon: TriangleRight, of: 'Two lines' },
};

export function fieldOf({ type }: Constraint, label: string): Field {
  const isSigned = type === 'width' || type === 'height' || type === 'angle';
  return {
    key: label,
    control: 'number',
    label,
    unit: type === 'angle' ? '°' : 'mm',
    keepsExpression: true,
    least: isSigned ? undefined : Number.MIN_VALUE,
  };
}
