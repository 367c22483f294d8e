import { Layers } from '@lucide/vue';
import { InputError } from '../../../kernel/errors/input-error.js';
import type { Command } from '../../commands/command.js';
import { featureIn, freeFeatureName, insertFeature, namesIn } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import { useSelection } from '../../model/selection.js';
import { useDocument } from '../../project/document.js';

const MAX_LAYERS = 30;

function layersOf(name?: string): readonly string[] {
  const feature = useDocument().project.features.find((one) => one.name === name);
  if (feature?.type !== 'drawing' || feature.layers?.trim()) return [];
  const all = useModel().view.sketches.find((sketch) => sketch.name === name)?.layers ?? [];
  return all.slice(0, MAX_LAYERS);
}

/** The drawing keeps its name and its first layer. Each other layer becomes a drawing beside it. */
function splitByLayer(name: string): Promise<void> {
  const [first, ...others] = layersOf(name);
  return useDocument().edit(`splitting ${name}`, (draft) => {
    const drawing = featureIn(draft.project, name);
    if (drawing.type !== 'drawing') return;
    if (drawing.corner)
      throw new InputError(
        'each layer would go to the corner by itself. Clear the corner, then split.',
      );
    drawing.layers = first;
    for (const layers of others.toReversed()) {
      const copy = { ...drawing, layers, name: freeFeatureName(draft.project, layers) };
      insertFeature(draft, copy, namesIn(draft.project).indexOf(name) + 1);
    }
  });
}

export function splitLayersCommand(): Command {
  const name = useSelection().feature?.name;
  return {
    id: 'design.split-layers',
    title: 'Split by layer',
    help: 'Makes a drawing of each layer, and of the lettering, so that each can be used by itself',
    icon: Layers,
    enabled: layersOf(name).length > 1,
    run: () => splitByLayer(name as string),
  };
}
