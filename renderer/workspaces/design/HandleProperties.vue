<!-- The move of the chosen control point, as numbers. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Field } from '../../../main/api/forms.js';
import PanelSection from '../../controls/PanelSection.vue';
import { type Update, updateIn } from '../../forms/commit.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { featureIn } from '../../model/history-edits.js';
import { useModel } from '../../model/model.js';
import { moveOf, placeInNet, type Reshape } from '../../model/nudging.js';
import { useSelection } from '../../model/selection.js';
import { useDocument } from '../../project/document.js';

const BY: Field = {
  key: 'by',
  control: 'numbers',
  label: 'Moved by',
  unit: 'mm',
  axes: ['X', 'Y', 'Z'],
  keepsExpression: true,
};

const { feature } = defineProps<{ feature: Reshape }>();
const [model, selection] = [useModel(), useSelection()];

const place = computed(() => {
  const columns = model.figureOf(feature.name)?.handles?.columns;
  return selection.handle === undefined || !columns
    ? undefined
    : placeInNet(selection.handle, columns);
});

function commit(key: string, update: Update): Promise<void> {
  const [{ name }, at] = [feature, place.value];
  return useDocument().edit('moving a control point', ({ project }) => {
    if (at) updateIn(moveOf(featureIn(project, name) as Reshape, at), key, update);
  });
}
</script>

<template>
  <PanelSection v-if="place" :title="`Row ${place.row}, column ${place.column}`">
    <SchemaForm
      :fields="[BY]"
      :values="moveOf({ moves: [...feature.moves] }, place)"
      :commit="commit"
    />
  </PanelSection>
</template>
