import { PencilRuler } from '@lucide/vue';
import type { Command } from '../../commands/command.js';
import { api } from '../../connection/api.js';
import { freeFeatureName, redirect } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import { useSelection } from '../../model/selection.js';
import { useTrial } from '../../model/trial.js';
import { useDocument } from '../../project/document.js';
import { useView } from '../../viewport/view.js';

/** The feature whose faces are to be modelled: the chosen one, or else the last. */
function facesFeature(): string | undefined {
  const names = useModel().view.scans.map(([name]) => name);
  return names.find((name) => name === useSelection().feature?.name) ?? names.at(-1);
}

/** The new model takes the scan's place, and is compared with it. */
async function remodelScan(): Promise<void> {
  await useTrial().accept();
  await useModel().settled();
  const source = facesFeature() as string;
  const features = await api.remodel(source);
  const model = features[features.length - 1].name;
  let name = 'compare';
  await useDocument().edit(`modelling ${source}`, (draft) => {
    draft.rollback = undefined;
    draft.project.features.push(...features);
    name = freeFeatureName(draft.project, name);
    draft.project.features.push({ type: 'compare', name, scan: source, model });
    redirect(draft.project, Infinity, source, model);
  });
  useSelection().choose([name]);
  useView().showQuality('deviation');
}

export function remodelCommand(): Command {
  return {
    id: 'design.remodel',
    title: 'Rebuild as features',
    help: 'Turns a turned or prismatic part into sketches and features',
    icon: PencilRuler,
    enabled: facesFeature() !== undefined,
    run: remodelScan,
  };
}
