<script setup lang="ts">
import { computed } from 'vue';
import { InputError } from '../../../kernel/errors/input-error.js';
import type { Expression } from '../../../kernel/expressions/expression.js';
import { LARGEST_ALPHA, USUAL_ALPHA } from '../../../kernel/geometry/planar/aesthetic.js';
import { isDimension } from '../../../kernel/sketch/constraints.js';
import { shapesIn } from '../../../kernel/sketch/sketch.js';
import type { Field } from '../../../main/api/forms.js';
import NoteList from '../../controls/NoteList.vue';
import PanelSection from '../../controls/PanelSection.vue';
import { type Update, updateIn } from '../../forms/commit.js';
import { counted } from '../../forms/measures.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { changeFeature } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import { choicesFor } from '../../model/references.js';
import { useDocument } from '../../project/document.js';
import { setDimension } from './operations.js';
import { fieldOf, RULES } from './rules.js';
import { type Mode, useSketcher } from './sketcher.js';

const PLANE: Field = { key: 'plane', control: 'plane', label: 'Plane' };
const WORDS: Field = { key: 'text', control: 'text', label: 'Text' };
const SIZE: Field = {
  key: 'size',
  control: 'number',
  label: 'Capital height',
  unit: 'mm',
  keepsExpression: true,
  least: Number.MIN_VALUE,
};
const ANGLE: Field = {
  key: 'angle',
  control: 'number',
  label: 'Angle',
  unit: '°',
  keepsExpression: true,
  optional: true,
};
const ALPHA: Field = {
  key: 'alpha',
  control: 'number',
  label: 'α',
  help: '−1 is a clothoid, 1 a logarithmic spiral and 2 the involute of a circle',
  optional: true,
  usual: USUAL_ALPHA,
  least: -LARGEST_ALPHA,
  most: LARGEST_ALPHA,
};
const OPTIONS: Partial<Record<Mode, Field[]>> = {
  polygon: [{ key: 'sides', control: 'number', label: 'Sides', least: 3, most: 64 }],
  aesthetic: [ALPHA],
  text: [WORDS, { ...SIZE, key: 'textSize' }],
};

const [sketcher, model, document] = [useSketcher(), useModel(), useDocument()];

const failures = computed(() =>
  model.view.failures
    .filter(({ feature }) => feature === sketcher.feature?.name)
    .map(({ message }) => message),
);
const freedom = computed(() => sketcher.sheet?.solved?.freedom);
const text = computed(() =>
  shapesIn(sketcher.sketch).find(
    ({ id, type, points }) =>
      type === 'text' && [id, points[0]].some((one) => sketcher.chosen.includes(one)),
  ),
);

const aesthetic = computed(() =>
  shapesIn(sketcher.sketch).find(
    ({ id, type }) => type === 'aesthetic' && sketcher.chosen.includes(id),
  ),
);

/** Each is named for its kind, and numbered if there are several. */
const dimensions = computed(() => {
  const all = sketcher.feature?.constraints ?? [];
  const counts = new Map<string, number>();
  const fields = all.flatMap((constraint, index) => {
    if (!isDimension(constraint)) return [];
    counts.set(constraint.type, (counts.get(constraint.type) ?? 0) + 1);
    return {
      ...fieldOf(constraint, `${RULES[constraint.type].title} ${counts.get(constraint.type)}`),
      key: String(index),
    };
  });
  return { fields, values: all.map(({ value }) => value) };
});

function setPlane(key: string, update: Update): Promise<void> {
  const name = sketcher.feature?.name ?? '';
  return document.edit(`editing ${name}`, (draft) => changeFeature(draft, name, key, update));
}

function setOption(key: string, update: Update): void {
  if (key === 'sides' && !Number.isInteger(update(0))) throw new InputError('give a whole number.');
  updateIn(sketcher.options, key, update);
}

function setShape(key: string, update: Update): Promise<void> {
  const id = (text.value ?? aesthetic.value)?.id ?? 0;
  return sketcher.change(text.value ? 'editing text' : 'editing α', (drafting) =>
    updateIn(drafting.shape(id), key, update),
  );
}
</script>

<template>
  <PanelSection v-if="sketcher.feature" :title="sketcher.feature.name">
    <NoteList v-if="failures.length > 0" tone="bad" role="alert" :notes="failures" />
    <p
      v-else-if="sketcher.sheet?.solved?.entities.length"
      role="status"
      :class="freedom === 0 ? 'good' : 'muted'"
    >
      {{
        freedom === 0 ? 'Fully constrained' : `${counted(freedom ?? 0, 'degree')} of freedom left`
      }}
    </p>
    <SchemaForm
      :fields="[{ ...PLANE, control: 'choice', choices: choicesFor(sketcher.feature, PLANE) }]"
      :values="sketcher.feature"
      :commit="setPlane"
    />
  </PanelSection>
  <PanelSection v-if="OPTIONS[sketcher.mode]" title="Tool">
    <SchemaForm
      :fields="OPTIONS[sketcher.mode] ?? []"
      :values="sketcher.options"
      :commit="setOption"
    />
  </PanelSection>
  <PanelSection v-else-if="text" title="Text">
    <SchemaForm :fields="[WORDS, SIZE, ANGLE]" :values="text" :commit="setShape" />
  </PanelSection>
  <PanelSection v-else-if="aesthetic" title="Log-aesthetic curve">
    <SchemaForm :fields="[ALPHA]" :values="aesthetic" :commit="setShape" />
  </PanelSection>
  <PanelSection v-if="dimensions.fields.length > 0" title="Dimensions">
    <SchemaForm
      v-bind="dimensions"
      :commit="(key, update) => setDimension(Number(key), update(undefined) as Expression)"
    />
  </PanelSection>
</template>
