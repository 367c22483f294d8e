<script setup lang="ts">
import { computed } from 'vue';
import CommandButton from '../commands/CommandButton.vue';
import { useCommands } from '../commands/commands.js';
import type { Panels, Workspace } from '../commands/workspace.js';

const { workspace } = defineProps<{ workspace: Workspace & Panels }>();
const commands = useCommands();

const groups = computed(() => {
  const own = commands.menus.flatMap((menu) =>
    menu.workspace === workspace.id ? menu.groups : [],
  );
  return [
    { ids: workspace.borrowed ?? [], toolbar: 'titles' },
    ...own.map(({ toolbar, commands: some }) => ({ toolbar, ids: some.map(({ id }) => id) })),
  ].filter(({ ids, toolbar }) => toolbar && ids.length > 0);
});
</script>

<template>
  <div class="toolbar" role="toolbar" :aria-label="workspace.title">
    <template v-for="({ ids, toolbar }, at) in groups" :key="at">
      <span v-if="at > 0" class="rule" />
      <CommandButton
        v-for="(id, place) in ids"
        :id="id"
        :key="id"
        :bare="toolbar === 'icons' || (toolbar === 'first' && place > 0)"
      />
    </template>
    <span class="spring" />
    <component :is="workspace.finish" v-if="workspace.finish" />
  </div>
</template>

<style scoped>
.toolbar {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 1px;
  padding: 5px 8px 5px 6px;
  border-bottom: 1px solid var(--line);
  background: var(--panel);
}

.toolbar > :deep(.quiet:not(.bare)) {
  gap: 5px;
  padding: 0 7px;
}

.toolbar > :deep(.quiet:not([aria-pressed='true']) svg) {
  color: var(--muted);
}
</style>
