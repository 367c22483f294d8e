import { fitsGrid } from '../operations/adaptive.js';
import { canBore } from '../operations/bore.js';
import { chamferFeet } from '../operations/chamfer.js';
import { suits } from '../operations/drill.js';
import { hasFlatEnd } from '../operations/flats.js';
import { checkStepover } from '../operations/operation.js';
import { USUAL_FINISH_ALLOWANCE } from '../operations/rough.js';
import type { Material } from '../tooling/feeds.js';
import { profileOf, type Tool } from '../tooling/tool.js';
import type { CutSettings } from './cut-settings.js';
import {
  clearingOperations,
  finishingOperations,
  type Mills,
  millsAmong,
  type Operation,
  operationOf,
} from './operation-list.js';
import type { Survey } from './survey.js';

/** A hole of up to this many diameters is bored; a wider one is a pocket. */
const WIDEST_BORED = 1.9;
/** Only the allowance is left on a floor, so its rings may be this many radii of the flat end apart. */
const SKIM_STEPOVER = 1.5;

/** The operations that a part needs, with the tools that there are. */
export function wholeJob(
  tools: readonly Tool[],
  settings: CutSettings,
  survey: Survey,
  material: Material,
): Operation[] {
  const mills = millsAmong(tools);
  const { leave: stockToLeave = 0 } = settings;
  if (settings.stepover) checkStepover(settings.stepover, mills.finisher);
  const [first] = mills.roughers;
  const faces =
    hasFlatEnd(first) && survey.overhead > stockToLeave + 0.05
      ? [operationOf('face', first, { leave: stockToLeave, stepdown: settings.stepdown })]
      : [];
  const drills = stockToLeave > 0 ? [] : drillsFor(tools, survey);
  const chamfers = tools.filter(
    (tool) =>
      stockToLeave === 0 &&
      tool.kind === 'vee' &&
      tool !== mills.finisher &&
      chamferFeet(survey.part, profileOf(tool).rise).length > 0,
  );
  const undrilled = {
    ...survey,
    holes: survey.holes.filter((hole) => !drills.some((tool) => suits({ ...survey, tool }, hole))),
  };
  return [
    // Holes are drilled first, while the stock is flat and whole.
    ...drills.map((tool) => operationOf('drill', tool, {})),
    ...faces,
    ...mills.roughers.flatMap((tool) =>
      millingOperations(tool, mills, settings, undrilled, material),
    ),
    ...chamfers.map((tool) => operationOf('chamfer', tool, { width: 0 })),
    ...(survey.isPrismatic && mills.roughers.at(-1)?.kind === 'flat'
      ? []
      : finishingOperations(mills, settings)),
  ];
}

function drillsFor(tools: readonly Tool[], survey: Survey): Tool[] {
  return tools
    .filter(
      (tool) =>
        tool.kind === 'drill' && survey.holes.some((hole) => suits({ ...survey, tool }, hole)),
    )
    .sort((a, b) => b.diameter - a.diameter);
}

function millingOperations(
  tool: Tool,
  mills: Mills,
  settings: CutSettings,
  survey: Survey,
  material: Material,
): Operation[] {
  const [rough] = clearingOperations(tool, mills, settings);
  if (!hasFlatEnd(tool)) return [rough];
  const {
    leave: stockToLeave,
    allowance: finishAllowance = USUAL_FINISH_ALLOWANCE,
    entry,
    stepdown,
  } = settings;
  const largest = WIDEST_BORED * tool.diameter;
  const bores = survey.holes.some(
    (hole) => hole.diameter <= largest && canBore(hole, tool.diameter / 2),
  )
    ? [operationOf('bore', tool, { largest, leave: stockToLeave })]
    : [];
  const { radius, corner } = profileOf(tool);
  const flats = operationOf('flats', tool, {
    leave: stockToLeave,
    stepover: Number((SKIM_STEPOVER * (radius - corner)).toPrecision(3)),
  });
  if (tool !== mills.roughers[0]) return [...bores, rough, flats];

  // Only stock that is deeper than one level is worth cutting deep and narrow. A stepdown or a ramp that was asked for rules it out.
  const level = material.stepdown * tool.diameter;
  const isDeep =
    survey.size[2] > 1.5 * level &&
    stepdown === undefined &&
    entry !== 'ramp' &&
    fitsGrid(tool, survey.size);
  const deep = isDeep
    ? [
        operationOf('adaptive', tool, {
          leave: stockToLeave,
          allowance: finishAllowance,
          thicker: Math.min(50, Number((1.2 * level).toFixed(2))),
        }),
      ]
    : [];

  const finishing = survey.isPrismatic
    ? [
        operationOf('pocket', tool, rough.settings),
        operationOf('profile', tool, { leave: stockToLeave }),
      ]
    : [flats];
  return [...deep, ...bores, rough, ...finishing];
}
