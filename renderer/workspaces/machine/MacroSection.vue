<script setup lang="ts">
import { Pencil, Plus } from '@lucide/vue';
import { ref } from 'vue';
import type { Macro } from '../../../main/api/machine.js';
import IconButton from '../../controls/IconButton.vue';
import ModalSheet from '../../controls/ModalSheet.vue';
import PanelSection from '../../controls/PanelSection.vue';
import { control, useStation } from './station.js';

const station = useStation();
const draft = ref<{ at: number; name: string; text: string }>();

async function put(at: number, ...macros: Macro[]): Promise<void> {
  await station.prefer({ macros: station.preferences.macros.toSpliced(at, 1, ...macros) });
  draft.value = undefined;
}
</script>

<template>
  <PanelSection title="Macros">
    <template #actions>
      <IconButton
        :icon="Plus"
        label="Add a macro"
        @click="draft = { at: station.preferences.macros.length, name: '', text: '' }"
      />
    </template>
    <div v-for="(macro, at) in station.preferences.macros" :key="at" class="macro">
      <button
        class="button spring"
        :title="macro.text"
        :disabled="!station.isIdle"
        @click="control('runMacro', macro)"
      >
        <span class="clipped">{{ macro.name }}</span>
      </button>
      <IconButton :icon="Pencil" :label="`Edit ${macro.name}`" @click="draft = { at, ...macro }" />
    </div>
    <p v-if="station.preferences.macros.length === 0" class="faint">
      Keep the lines that you send often, such as a move to park.
    </p>
    <ModalSheet v-if="draft" title="Macro" :width="420" @close="draft = undefined">
      <input
        v-model="draft.name"
        class="box"
        type="text"
        aria-label="Macro name"
        placeholder="Name"
        maxlength="100"
        autofocus
      />
      <textarea
        v-model="draft.text"
        class="box"
        aria-label="Macro lines"
        placeholder="G53 G0 Z-2"
        spellcheck="false"
      />
      <p class="muted">
        It starts in millimetres and G90, and your modes are put back after it. Its moves are not
        checked.
      </p>
      <div class="buttons">
        <button
          class="button primary"
          :disabled="draft.name.trim() === ''"
          @click="put(draft.at, { name: draft.name.trim(), text: draft.text })"
        >
          Save
        </button>
        <button
          v-if="draft.at < station.preferences.macros.length"
          class="button"
          @click="put(draft.at)"
        >
          Delete
        </button>
        <button class="button" @click="draft = undefined">Cancel</button>
      </div>
    </ModalSheet>
  </PanelSection>
</template>

<style scoped>
.macro {
  display: flex;
  gap: 4px;
  margin-right: -6px;
}
.spring {
  flex: 1;
  min-width: 0;
}
textarea {
  height: 160px;
  padding: 6px 7px;
  color: inherit;
  font:
    12px/1.5 'JetBrains Mono',
    monospace;
  resize: none;
}
</style>
