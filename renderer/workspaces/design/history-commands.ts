import { ArrowDown, ArrowUp, Ban, Copy, EyeOff, FastForward, History, Trash2 } from '@lucide/vue';
import { inputsOf } from '../../../kernel/model/references.js';
import type { Command } from '../../commands/command.js';
import {
  featureIn,
  freeFeatureName,
  insertFeature,
  namesIn,
  removeFeatures,
  reorderFeature,
} from '../../model/history-edits.js';
import { useSelection } from '../../model/selection.js';
import { useDocument } from '../../project/document.js';

export function toggleSuppressed(names: readonly string[]): Promise<void> {
  return useDocument().edit(`suppressing ${names.join(', ')}`, ({ project }) => {
    const features = names.map((name) => featureIn(project, name));
    const suppressed = features.some((feature) => !feature.suppressed) || undefined;
    for (const feature of features) feature.suppressed = suppressed;
  });
}

/** Builds the history only as far as this feature; with none, all of it. */
export function rollTo(name?: string): Promise<void> {
  return useDocument().edit('rolling the history', (draft) => {
    const names = namesIn(draft.project);
    draft.rollback =
      name === undefined || name === names.at(-1) ? undefined : names.indexOf(name) + 1;
  });
}

export function reorder(from: number, to: number): Promise<void> {
  return useDocument().edit('reordering', (draft) => reorderFeature(draft, from, to));
}

/** A copy stands beside its original, and takes the place of nothing. */
async function duplicate(original: string): Promise<void> {
  let name = original;
  await useDocument().edit(`duplicating ${original}`, (draft) => {
    name = freeFeatureName(draft.project, original);
    insertFeature(draft, { ...featureIn(draft.project, original), name });
  });
  useSelection().choose([name]);
}

export function historyCommands(): Command[] {
  const document = useDocument();
  const { names, feature, toggleHidden } = useSelection();
  const enabled = names.length > 0;
  const at = feature ? document.project.features.indexOf(feature) : -1;
  const last = document.project.features.length - 1;
  return [
    {
      id: 'design.suppress',
      title: 'Suppress',
      icon: Ban,
      shortcut: 'S',
      enabled,
      checked: feature?.suppressed ?? false,
      run: () => toggleSuppressed(names),
    },
    {
      id: 'design.roll-back',
      title: 'Roll back to here',
      icon: History,
      shortcut: 'R',
      enabled: at >= 0,
      run: () => rollTo(names[0]),
    },
    {
      id: 'design.roll-forward',
      title: 'Roll forward to the end',
      icon: FastForward,
      shortcut: 'Shift+R',
      enabled: document.rollback !== undefined,
      run: () => rollTo(),
    },
    {
      id: 'design.earlier',
      title: 'Move the feature earlier',
      icon: ArrowUp,
      shortcut: 'Alt+ArrowUp',
      enabled: at > 0,
      run: () => reorder(at, at - 1),
    },
    {
      id: 'design.later',
      title: 'Move the feature later',
      icon: ArrowDown,
      shortcut: 'Alt+ArrowDown',
      enabled: at >= 0 && at < last,
      run: () => reorder(at, at + 1),
    },
    {
      id: 'design.hide',
      title: 'Hide or show',
      icon: EyeOff,
      shortcut: 'H',
      enabled,
      run: () => names.forEach(toggleHidden),
    },
    {
      id: 'design.duplicate',
      title: 'Duplicate',
      icon: Copy,
      shortcut: 'D',
      enabled:
        feature !== undefined && (inputsOf(feature).length === 0 || feature.type === 'split'),
      run: () => duplicate(names[0]),
    },
    {
      id: 'design.delete',
      title: 'Delete the feature',
      icon: Trash2,
      shortcut: 'Delete',
      enabled,
      run: () =>
        document.edit(`deleting ${names.join(', ')}`, (draft) => removeFeatures(draft, names)),
    },
  ];
}
