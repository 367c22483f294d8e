<script setup lang="ts">
import { computed } from 'vue';
import type { Status } from '../../../main/api/machine.js';
import { useFrame } from '../../controls/frame.js';
import PanelSection from '../../controls/PanelSection.vue';
import { usePreferences } from '../../controls/preferences.js';
import { measure } from '../../forms/measures.js';
import { grouped, readField, readoutText } from '../../forms/quantity.js';
import { useDocument } from '../../project/document.js';
import { control, useStation } from './station.js';

const STATES: Readonly<Record<string, readonly [words: string, tone: string]>> = {
  Idle: ['Idle', 'muted'],
  Run: ['Running', 'good'],
  Jog: ['Jogging', 'good'],
  Home: ['Homing', 'good'],
  Hold: ['Held', 'warning'],
  Door: ['Door open', 'warning'],
  Check: ['Check mode', 'warning'],
  Sleep: ['Asleep', 'warning'],
  Alarm: ['Alarm', 'bad'],
};

const { status } = defineProps<{ status?: Status }>();
const station = useStation();
const preferences = usePreferences();

const state = computed(() =>
  status ? (STATES[status.state] ?? [status.state, 'warning']) : ['Not connected', 'faint'],
);
const isOff = computed(() => !status || !station.isIdle);
const text = (value?: number): string =>
  value === undefined ? '—' : readoutText(value, preferences.unit);

async function setTo(axis: number): Promise<void> {
  const label = `${'XYZ'[axis]} in ${preferences.unit}`;
  const answer = await useFrame().ask({
    title: `What is ${'XYZ'[axis]} here?`,
    detail: 'Work zero is moved to make it so. The machine does not move.',
    answers: ['Set'],
    text: { label, value: text(status?.work[axis]) },
  });
  const value =
    answer && readField(answer.text, { unit: 'mm' }, preferences.unit, useDocument().evaluate);
  if (typeof value === 'number') await control('setZero', [axis], value);
}

async function chooseSystem({ target }: Event): Promise<void> {
  const select = target as HTMLSelectElement;
  const system = Number(select.value);
  // It shows what the controller has, and not what was asked of it.
  select.value = String(station.view.workSystem);
  await control('chooseWorkSystem', system);
}
</script>

<template>
  <PanelSection title="Position">
    <template #actions>
      <b class="state" :class="state[1]" role="status" aria-label="Machine state">{{ state[0] }}</b>
    </template>
    <div v-for="(letter, axis) in 'XYZ'" :key="letter" class="axis">
      <span class="letter muted">{{ letter }}</span>
      <button
        class="values"
        :aria-label="`Set ${letter}`"
        :title="`Set ${letter} to a value`"
        :disabled="isOff"
        @click="setTo(axis)"
      >
        <output class="work" :aria-label="`Work ${letter}`" aria-live="off">{{
          text(status?.work[axis])
        }}</output>
        <output
          class="faint"
          title="Machine position"
          :aria-label="`Machine ${letter}`"
          aria-live="off"
          >{{ text(status?.machine[axis]) }}</output
        >
      </button>
      <button
        class="button"
        :aria-label="`Zero ${letter}`"
        :disabled="isOff"
        @click="control('setZero', [axis], 0)"
      >
        Zero
      </button>
    </div>
    <div class="row">
      <select
        class="box"
        aria-label="Work offset"
        :value="station.view.workSystem ?? 0"
        :disabled="isOff"
        @change="chooseSystem"
      >
        <option v-for="system in 6" :key="system" :value="system - 1">G{{ 53 + system }}</option>
      </select>
      <span class="spring faint">Work position, {{ preferences.unit }}</span>
      <button class="button" :disabled="isOff" @click="control('setZero', [0, 1, 2], 0)">
        Zero all
      </button>
    </div>
    <p v-if="status" class="row muted">
      <span class="spring">Feed {{ measure(status.feed, 'mm/min') }}</span>
      <span>Spindle {{ status.speed > 0 ? `${grouped(status.speed)} rpm` : 'off' }}</span>
    </p>
  </PanelSection>
</template>

<style scoped>
.state {
  padding-right: 6px;
  font-size: 14px;
  font-weight: 600;
}
.axis,
.row {
  display: flex;
  align-items: center;
  gap: 10px;
}
.letter {
  font-size: 18px;
  font-weight: 600;
}
.values {
  display: grid;
  flex: 1;
  justify-items: end;
  opacity: 1;
  line-height: 1.1;
}
.work {
  font-size: 30px;
  font-weight: 550;
  letter-spacing: -0.01em;
}
select {
  width: 64px;
}
</style>
