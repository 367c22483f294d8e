<script setup lang="ts">
import CommandButton from '../../commands/CommandButton.vue';
import PanelSection from '../../controls/PanelSection.vue';
import FactList from '../../forms/FactList.vue';
import { counted } from '../../forms/measures.js';
import { useSelection } from '../../model/selection.js';
import { factsOf, nameOf } from '../../viewport/measuring.js';
import FeatureProperties from './FeatureProperties.vue';
import ParameterTable from './ParameterTable.vue';

const selection = useSelection();
</script>

<template>
  <PanelSection v-if="selection.pick" :title="nameOf(selection.pick)">
    <FactList :facts="factsOf(selection.pick)" />
  </PanelSection>
  <FeatureProperties
    v-if="selection.feature"
    :key="selection.feature.name"
    :feature="selection.feature"
  />
  <PanelSection
    v-else-if="selection.names.length > 1"
    :title="counted(selection.names.length, 'feature')"
  >
    <p class="muted">
      {{ selection.names.join(', ') }}. Subtract takes the others from {{ selection.names[0] }}.
    </p>
    <div class="buttons">
      <CommandButton
        v-for="title in ['Union', 'Subtract', 'Intersect']"
        :id="`design.add.${title}`"
        :key="title"
        look="button"
      />
    </div>
  </PanelSection>
  <ParameterTable v-else />
</template>
