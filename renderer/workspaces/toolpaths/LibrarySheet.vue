<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, ref } from 'vue';

import { parseTools } from '../../../cam/tooling/tool.js';
import { api } from '../../connection/api.js';
import { useFrame } from '../../controls/frame.js';
import IconButton from '../../controls/IconButton.vue';
import ModalSheet from '../../controls/ModalSheet.vue';
import { useFault } from '../../forms/fault.js';
import { measure } from '../../forms/measures.js';
import { tellSaved } from '../../project/saving.js';
import { addTool } from './job-edits.js';
import { useLibrary } from './library.js';

const [frame, library] = [useFrame(), useLibrary()];
const { fault, attempt } = useFault();
const search = ref('');

const rows = computed(() =>
  library.all.tools
    .map((entry) => ({ entry, tool: parseTools([entry.tool])[0] }))
    .filter(({ entry }) =>
      `${entry.name} ${entry.tool}`.toLowerCase().includes(search.value.trim().toLowerCase()),
    ),
);

function use({ tool }: (typeof rows.value)[number]): Promise<void> {
  frame.sheet = undefined;
  return addTool(tool);
}

function remove({ entry }: (typeof rows.value)[number]): Promise<void> {
  return library.change({ tools: library.all.tools.filter((other) => other !== entry) });
}
</script>

<template>
  <ModalSheet title="Tool library" :width="560" @close="frame.sheet = undefined">
    <span class="box"
      ><input v-model="search" type="text" aria-label="Search tools" placeholder="Search"
    /></span>
    <div class="list">
      <table aria-label="Library">
        <thead>
          <tr class="faint">
            <th>Name</th>
            <th>Diameter</th>
            <th>Flute length</th>
            <th>Stickout</th>
            <td />
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, at) in rows" :key="at">
            <td class="clipped">{{ row.entry.name }}</td>
            <td
              v-for="(size, column) in [row.tool.diameter, row.tool.flute, row.tool.stickout]"
              :key="column"
              class="muted"
            >
              {{ size === undefined ? '—' : measure(size) }}
            </td>
            <td class="actions">
              <button class="quiet" :aria-label="`Use ${row.entry.name}`" @click="use(row)">
                Use
              </button>
              <IconButton
                :icon="X"
                :label="`Remove ${row.entry.name}`"
                @click="attempt(() => remove(row))"
              />
            </td>
          </tr>
        </tbody>
      </table>
      <p v-if="rows.length === 0" class="faint">
        No tool here. Import some, or keep one from its panel.
      </p>
    </div>
    <p v-if="fault" class="fault" role="alert">{{ fault }}</p>
    <div class="buttons">
      <button class="button" @click="attempt(library.importTools)">Import CSV…</button>
      <button class="button" @click="attempt(async () => tellSaved(await api.exportTools()))">
        Export CSV…
      </button>
      <span class="spring" />
      <button class="button" @click="frame.sheet = undefined">Close</button>
    </div>
  </ModalSheet>
</template>

<style scoped>
input {
  flex: 1;
  border: 0;
  background: none;
  outline: 0;
}

.list {
  height: min(360px, 50vh);
  overflow-y: auto;
}

table {
  width: 100%;
  border-collapse: collapse;
  table-layout: fixed;
}

th {
  font-weight: 400;
  text-align: left;
}

th:first-child {
  width: 38%;
}

tbody tr {
  border-top: 1px solid var(--line);
}

.actions {
  display: flex;
  align-items: center;
  justify-content: end;
}
</style>
