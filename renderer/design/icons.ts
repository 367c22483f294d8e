import { Amphora, ArrowUpFromLine, Box, Circle, Cone, createLucideIcon, Cylinder, Drill, FileBox, FilePen, FlipHorizontal2, Frame, Grip, Layers2, LayoutGrid, Loader, Move3d, PackageOpen, PencilRuler, Pentagon, Pyramid, Rotate3d, RotateCw, Route, Shapes, Slice, SquareRoundCorner, SquaresIntersect, SquaresSubtract, SquaresUnite, Torus, Wrench } from '@lucide/vue';
import type { Component } from 'vue';

const Bevel = createLucideIcon('chamfer', [['path', { d: 'M4 4h8l8 8v8H4z', key: 'outline' }]]);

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
frame: Frame,
arrange: LayoutGrid,
  sketch: PencilRuler,
  drawing: FilePen,
  plane: Layers2,
  extrude: ArrowUpFromLine,
  revolve: RotateCw,
  sweep: Route,
  loft: Pyramid,
  hole: Drill,
  fillet: SquareRoundCorner,
  chamfer: Bevel,
  shell: PackageOpen,
  split: Slice,
  linear: Grip,
  circular: Loader,
  mirror: FlipHorizontal2,
};

/** A kind of feature with no icon of its own gets a plain one. */
export function iconOf({ type, operator }: { type: string; operator?: string }): Component {
  return ICONS[operator ?? type] ?? Shapes;
}
