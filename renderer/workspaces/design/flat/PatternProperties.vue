<script setup lang="ts">
import { computed } from 'vue';
import CommandButton from '../../../commands/CommandButton.vue';
import PanelSection from '../../../controls/PanelSection.vue';
import RampLegend from '../../../viewport/RampLegend.vue';
import { useLinked } from './linked.js';

const { chosenSeams } = defineProps<{ chosenSeams: number }>();
const linked = useLinked();
const maximum = computed(() => Number((100 * linked.range).toPrecision(2)));
</script>

<template>
  <PanelSection title="Pattern">
    <label><input v-model="linked.showsStrain" type="checkbox" /> Show the strain</label>
    <RampLegend v-if="linked.showsStrain" :low="`−${maximum} %`" :high="`+${maximum} %`" />
    <label
      ><input v-model="linked.editsSeams" type="checkbox" /> Click edges to add or remove
      seams</label
    >
    <button
      v-if="chosenSeams > 0"
      class="button"
      @click="linked.changeSeams('resetting the seams', () => undefined)"
    >
      Reset the seams
    </button>
    <p v-if="linked.piece !== undefined" role="status">
      Piece {{ linked.pattern?.steps[linked.piece] }}
    </p>
    <CommandButton id="design.pattern.pdf" look="button" />
    <CommandButton id="design.pattern.cut" look="button" />
  </PanelSection>
</template>

<style scoped>
label {
  display: flex;
  align-items: center;
  gap: 6px;
}
</style>
