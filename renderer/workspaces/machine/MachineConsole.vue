<script setup lang="ts">
import { nextTick, ref, useTemplateRef, watch } from 'vue';
import { control, useStation } from './station.js';

const station = useStation();
const log = useTemplateRef('log');
const typed = ref('');
const history: string[] = [];
let recalled = 0;

async function send(): Promise<void> {
  const line = typed.value.trim();
  if (line === '') return;
  recalled = history.push(line);
  typed.value = '';
  await control('type', line);
}

function recall(by: number): void {
  recalled = Math.max(0, Math.min(history.length, recalled + by));
  typed.value = history[recalled] ?? '';
}

watch(
  () => station.view.talk.at(-1)?.id,
  () => nextTick(() => log.value?.scrollTo(0, log.value.scrollHeight)),
  { immediate: true },
);
</script>

<template>
  <section v-if="station.controller === 'grbl'" aria-label="Console">
    <div ref="log" role="log" tabindex="0" aria-label="Console lines">
      <p
        v-for="{ id, sent, text } in station.view.talk"
        :key="id"
        :class="sent ? 'sent' : /^(error|ALARM)/.test(text) ? 'bad' : 'muted'"
      >
        {{ sent ? `› ${text}` : text }}
      </p>
    </div>
    <input
      v-model="typed"
      class="box"
      type="text"
      aria-label="Send a line"
      autocomplete="off"
      spellcheck="false"
      :placeholder="
        station.isRunning
          ? 'The job has the machine'
          : 'G-code or a $ command. It is sent unchecked'
      "
      :disabled="station.isRunning"
      @keydown.enter="send"
      @keydown.up.prevent="recall(-1)"
      @keydown.down.prevent="recall(1)"
    />
  </section>
</template>

<style scoped>
section {
  display: grid;
  flex: none;
  gap: 6px;
  padding: 8px 12px;
  border-top: 1px solid var(--line);
  background: var(--panel);
  font:
    11.5px/17px 'JetBrains Mono',
    monospace;
  font-variant-ligatures: none;
}
div {
  height: 85px;
  overflow: auto;
  overflow-wrap: anywhere;
  user-select: text;
}
</style>
