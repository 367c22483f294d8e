import { computed, type ComputedRef, onScopeDispose, watchEffect } from 'vue';

import { InputError } from '../../../kernel/errors/input-error.js';
import { changeFeature } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import {
  behaviourOf,
  toggledIn,
  type Named,
  nameOfPick,
  partsNamed,
  selectableFor,
} from '../../model/references.js';
import { useSelection } from '../../model/selection.js';
import { useTrial } from '../../model/trial.js';
import { useDocument } from '../../project/document.js';
import type { ShownBody } from '../../viewport/bodies.js';
import type { Part } from '../../viewport/body-prop.js';
import { useView } from '../../viewport/view.js';
import { acceptTrial } from './commands.js';

interface FieldSelecting {
  readonly bodies: ComputedRef<ShownBody[]>;
  /** What the field names now. */
  readonly parts: ComputedRef<(Part & Pick<ShownBody, 'shape'> & { body: string })[]>;
  /** Takes the region, if the field is of regions, and otherwise what the pointer is on. */
  take(region?: string): Promise<void>;
}

/** Hands clicks in the view to the field that is asking for them. */
export function useFieldSelecting(): FieldSelecting {
  const [model, selection, view] = [useModel(), useSelection(), useView()];

  const bodies = computed(() => {
    const { feature, selecting } = selection;
    const names = feature && selecting ? selectableFor(feature, selecting) : [];
    return names.map((name): ShownBody => ({ name, shape: model.shapeOf(name), look: 'unseen' }));
  });

  const parts = computed(() => {
    const { feature, selecting } = selection;
    if (!feature || !selecting) return [];
    const value = (Reflect.get(feature, selecting.key) ?? []) as Named[] | string;
    return bodies.value.flatMap(({ name: body, shape }) =>
      (Array.isArray(value) ? value : [value])
        .flatMap((name) => (shape ? partsNamed(shape, name) : []))
        .map((part) => ({ ...part, body, shape })),
    );
  });

  async function take(region?: string): Promise<void> {
    const { feature, selecting: field } = selection;
    if (!feature || !field) return;
    const { isList, selects } = behaviourOf(field.control) ?? {};
    const name = selects === 'region' ? region : view.pointed && nameOfPick(view.pointed);
    if (name === undefined) {
      if (view.pointed)
        throw new InputError(
          'that is a fold within one face, and no edge between two. Select another.',
        );
      return;
    }
    const { shape, face } = view.pointed ?? {};
    if (field.control === 'plane' && shape?.faces[face as number].surface.type !== 'plane')
      throw new InputError('that face is not flat. Select one that is.');
    const toggled = (old: unknown): unknown => {
      const list = toggledIn(old, name);
      return list.length === 0 && field.optional ? undefined : list;
    };
    if (!isList) selection.selecting = undefined;
    await useDocument().edit(`editing ${feature.name}`, (draft) =>
      changeFeature(draft, feature.name, field.key, isList ? toggled : () => name),
    );
    if (feature.type === 'sketch' && useTrial().isOn) await acceptTrial();
  }

  watchEffect(() => {
    const selects = behaviourOf(selection.selecting?.control)?.selects;
    view.asked = selects === 'region' ? 'nothing' : selects;
  });
  onScopeDispose(() => (view.asked = selection.selecting = undefined));

  return { bodies, parts, take };
}
