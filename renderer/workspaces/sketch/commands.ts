import {
  ArrowDownToLine,
  Check,
  Circle,
  Dot,
  FlipHorizontal2,
  Hexagon,
  MousePointer2,
  Pill,
  Rainbow,
  RectangleHorizontal,
  RulerDimensionLine,
  ScanEye,
  Scissors,
  Slash,
  Spline,
  SquareDashed,
  SquareRoundCorner,
  SquareSquare,
  Tangent,
  Trash2,
  Type,
} from '@lucide/vue';
import type { Component } from 'vue';

import { type Constraint, DIMENSIONS, RELATIONS } from '../../../kernel/sketch/sketch.js';
import type { Command, CommandGroup } from '../../commands/command.js';
import { lookAtSketch } from './looking.js';
import {
  constrain,
  dimension,
  offsetChosen,
  possible,
  removeChosen,
  roundCorners,
  startMirroring,
  toggleConstruction,
} from './operations.js';
import { RULES } from './rules.js';
import { type Mode, useSketcher } from './sketcher.js';

type Entry = readonly [mode: Mode, title: string, icon: Component, shortcut?: string];

const DRAWING: readonly Entry[] = [
  ['select', 'Select', MousePointer2],
  ['line', 'Line', Slash, 'L'],
  ['rectangle', 'Rectangle', RectangleHorizontal, 'R'],
  ['circle', 'Circle', Circle, 'C'],
  ['arc', 'Arc', Rainbow, 'A'],
  ['slot', 'Slot', Pill, 'S'],
  ['polygon', 'Polygon', Hexagon, 'G'],
  ['spline', 'Spline', Spline, 'B'],
  ['aesthetic', 'Log-aesthetic curve', Tangent],
  ['text', 'Text', Type],
  ['point', 'Point', Dot, 'P'],
];

function toolCommand([mode, title, icon, shortcut]: Entry): Command {
  const sketcher = useSketcher();
  return {
    id: `sketch.${mode}`,
    title,
    icon,
    shortcut,
    checked: sketcher.mode === mode,
    run: () => sketcher.take(mode),
  };
}

function ruleCommand(type: Constraint['type']): Command {
  const { of, ...rule } = RULES[type];
  return {
    id: `sketch.rule.${type}`,
    ...rule,
    help: of,
    enabled: possible(type) !== undefined,
    run: () => constrain(type),
  };
}

export function sketchCommands(): CommandGroup[] {
  const { mode, chosen, rule, finish } = useSketcher();
  const changing: Command[] = [
    toolCommand(['trim', 'Trim', Scissors, 'T']),
    { id: 'sketch.round', title: 'Round corners…', icon: SquareRoundCorner, run: roundCorners },
    { id: 'sketch.offset', title: 'Offset…', icon: SquareSquare, run: offsetChosen },
    {
      id: 'sketch.mirror',
      title: 'Mirror in a line',
      icon: FlipHorizontal2,
      checked: mode === 'mirror',
      run: startMirroring,
    },
    toolCommand(['project', 'Project edges', ArrowDownToLine, 'U']),
    {
      id: 'sketch.construction',
      title: 'Construction',
      help: 'Such a curve guides others, and bounds no region',
      icon: SquareDashed,
      shortcut: 'Q',
      enabled: chosen.length > 0,
      run: toggleConstruction,
    },
  ];
  const sizing: Command[] = [
    {
      id: 'sketch.dimension',
      title: 'Dimension',
      help: 'A length, distance, diameter, radius or angle, as suits what is chosen',
      icon: RulerDimensionLine,
      shortcut: 'D',
      checked: mode === 'dimension',
      run: dimension,
    },
    ...DIMENSIONS.filter((type) => type !== 'distance').map(ruleCommand),
  ];
  const others: Command[] = [
    {
      id: 'sketch.delete',
      title: 'Delete from the sketch',
      icon: Trash2,
      shortcut: 'Delete',
      enabled: chosen.length > 0 || rule !== undefined,
      run: removeChosen,
    },
    {
      id: 'sketch.look',
      title: 'Look at the sketch',
      icon: ScanEye,
      shortcut: 'N',
      run: lookAtSketch,
    },
    {
      id: 'sketch.finish',
      title: 'Finish the sketch',
      icon: Check,
      shortcut: 'Mod+Enter',
      run: finish,
    },
  ];
  return [
    { commands: DRAWING.map(toolCommand), toolbar: 'icons' },
    { commands: changing, toolbar: 'icons' },
    { commands: RELATIONS.map(ruleCommand), toolbar: 'icons', submenu: 'Constraints' },
    { commands: sizing, toolbar: 'first', submenu: 'Dimensions' },
    { commands: others },
  ];
}
