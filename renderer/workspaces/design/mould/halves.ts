import { PanelBottom } from '@lucide/vue';
import { NEW_SETUP } from '../../../../cam/project/new-setup.js';
import type { SavedSetup } from '../../../../cam/project/project.js';
import { freeName } from '../../../../kernel/expressions/names.js';
import type { Command } from '../../../commands/command.js';
import { freeFeatureName } from '../../../model/history-edits.js';
import { useModel } from '../../../model/model.js';
import { useSelection } from '../../../model/selection.js';
import { useTrial } from '../../../model/trial.js';
import { useDocument } from '../../../project/document.js';
import { useView } from '../../../viewport/view.js';

/** A half's sides are those of its block, so only its top is left to cut. */
const SKIM: SavedSetup['margin'] = [0, 1, 0];

/** Each half becomes a body, face up beside the part, with a setup of its own. */
async function makeHalves(source: string): Promise<void> {
  await useTrial().accept();
  await useDocument().edit(`making the halves of ${source}`, ({ project }) => {
    for (const half of ['cavity', 'core'] as const) {
      const name = freeFeatureName(project, half);
      const taken = project.setups.map((setup) => setup.name);
      project.features.push({ type: 'half', name, mould: source, half, laid: 'open' });
      project.setups.push({
        ...NEW_SETUP,
        name: freeName(name, taken),
        bodies: [name],
        margin: SKIM,
      });
    }
  });
  await useModel().settled();
  useView().stage?.fit();
}

export function halvesCommand(): Command {
  const moulds = useModel().view.moulds.map(([name]) => name);
  const source = useSelection().names.find((name) => moulds.includes(name)) ?? moulds.at(-1);
  return {
    id: 'design.mould.halves',
    title: 'Make the cavity and the core',
    help: 'Each lies face up, in a setup of its own',
    icon: PanelBottom,
    enabled:
      source !== undefined &&
      !useDocument().project.features.some((one) => one.type === 'half' && one.mould === source),
    run: () => makeHalves(source as string),
  };
}

export function showDraft(): void {
  const [{ feature }, { evaluate }, view] = [useSelection(), useDocument(), useView()];
  if (feature?.type !== 'mould') return;
  const { pull = '+z', direction = [0, 0, 1], draft = 1 } = feature;
  const sense = pull.startsWith('-') ? -1 : 1;
  const own =
    pull === 'other'
      ? direction.map((part) => evaluate(part))
      : [...'xyz'].map((axis) => (axis === pull[1] ? sense : 0));
  view.quality = {
    map: 'draft',
    pull: Math.max(0, 'xyz'.indexOf(pull[1])),
    direction: own,
    minimumDraft: evaluate(draft),
  };
}
