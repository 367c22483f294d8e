<script setup lang="ts">
import { computed, ref } from 'vue';
import { durationText } from '../../../cam/gcode/duration-text.js';
import type { JobCheck } from '../../../main/api/machine.js';
import ModalSheet from '../../controls/ModalSheet.vue';
import NoteList from '../../controls/NoteList.vue';
import FactList from '../../forms/FactList.vue';
import { counted, measureAll, type Fact } from '../../forms/measures.js';
import { grouped } from '../../forms/quantity.js';
import { useSending } from './sending.js';
import { useStation } from './station.js';

const MAX_SHOWN = 6;
const AGAINST = {
  part: 'the controller’s rules, the travel, the stock and the part',
  stock: 'the controller’s rules, the travel and the stock. There is no part to check against',
  nothing: 'the controller’s rules and the travel. There is no part or stock to check against',
};

const { check } = defineProps<{ check: JobCheck }>();
const sending = useSending();
const station = useStation();
const overridden = ref(false);

const facts = computed((): Fact[] => {
  const { status, workSystem = 0 } = station.view;
  const all: [string, string | false | undefined][] = [
    ['From line', check.from > 1 && grouped(check.from)],
    ['Tool', check.tool !== undefined && `T${check.tool} must be in the spindle`],
    ['Tool is at', status && `${measureAll(status.work, ', ')} in G${54 + workSystem}`],
    ['Takes about', durationText(check.seconds)],
    ['Approach', check.approach.length > 0 && check.approach.join('  ')],
  ];
  return all.flatMap(([label, value]) => (value ? [[label, value] as const] : []));
});

const findings = computed(() => {
  const shown = check.findings
    .slice(0, MAX_SHOWN)
    .map(({ line, message }) => `line ${line}: ${message}.`);
  const more = check.findings.length - shown.length;
  return [...new Set(shown), ...(more > 0 ? [`and ${counted(more, 'finding')} more.`] : [])];
});
</script>

<template>
  <ModalSheet
    :title="`${check.findings.length > 0 ? 'Not safe to start' : 'Start'} ${check.name}`"
    :width="520"
    @close="sending.check = undefined"
  >
    <NoteList v-if="findings.length > 0" tone="bad" :notes="findings" aria-label="Findings" />
    <NoteList
      v-else
      tone="good"
      :notes="[`every line was checked against ${AGAINST[check.against]}.`]"
    />
    <FactList :facts="facts" />
    <NoteList tone="warning" :notes="check.warnings" />
    <label v-if="findings.length > 0"
      ><input v-model="overridden" type="checkbox" />I have read the findings, and take the
      risk</label
    >
    <div class="buttons">
      <button
        class="button primary"
        :disabled="findings.length > 0 && !overridden"
        @click="sending.start(overridden)"
      >
        {{ findings.length > 0 ? 'Start anyway' : 'Start' }}
      </button>
      <button class="button" autofocus @click="sending.check = undefined">Cancel</button>
    </div>
  </ModalSheet>
</template>

<style scoped>
label {
  display: flex;
  align-items: center;
  gap: 8px;
}
</style>
