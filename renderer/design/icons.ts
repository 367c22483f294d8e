import {
  Amphora,
  Box,
  Circle,
  Cone,
  Cylinder,
  FileBox,
  Move3d,
  Pentagon,
  Rotate3d,
  Shapes,
  SquaresIntersect,
  SquaresSubtract,
  SquaresUnite,
  Torus,
  Wrench,
} from '@lucide/vue';
import type { Component } from 'vue';

const ICONS: Readonly<Record<string, Component>> = {
  box: Box,
  cylinder: Cylinder,
  cone: Cone,
  sphere: Circle,
  torus: Torus,
  prism: Pentagon,
  revolved: Amphora,
  import: FileBox,
  move: Move3d,
  rotate: Rotate3d,
  union: SquaresUnite,
  subtract: SquaresSubtract,
  intersect: SquaresIntersect,
  repair: Wrench,
};

/** A kind of feature with no icon of its own gets a plain one. */
export function iconOf({ type, operator }: { type: string; operator?: string }): Component {
  return ICONS[operator ?? type] ?? Shapes;
}
