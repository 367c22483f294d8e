<script setup lang="ts">
import { computed, ref } from 'vue';
import IconButton from './IconButton.vue';
import type { TreeRow } from './tree.js';

const props = defineProps<{
  label: string;
  rows: readonly TreeRow[];
  selected: readonly string[];
  /** Lets rows be dragged to a new place. */
  reorder?: (from: number, to: number) => unknown;
}>();
const emit = defineEmits<{ choose: [id: string, adds: boolean] }>();

const dragged = ref<number>();
const over = ref<number>();
/** The one row that Tab stops at. */
const stop = computed(() =>
  Math.max(
    0,
    props.rows.findIndex(({ id }) => props.selected.includes(id)),
  ),
);

function choose(at: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
  emit('choose', props.rows[at].id, shiftKey || ctrlKey || metaKey);
}

function onKey(at: number, event: KeyboardEvent): void {
  const row = event.currentTarget as HTMLElement;
  const next = {
    ArrowDown: at + 1,
    ArrowUp: at - 1,
    Home: 0,
    End: props.rows.length - 1,
    Enter: at,
  }[event.key];
  if (
    next === undefined ||
    event.altKey ||
    event.target !== row ||
    (event.key === 'Enter' && event.ctrlKey)
  )
    return;
  event.preventDefault();
  if (!props.rows[next]) return;
  row.parentElement?.querySelectorAll<HTMLElement>('[role=treeitem]')[next].focus();
  // With Ctrl the focus moves alone, and Shift+Enter then adds that row.
  if (!event.ctrlKey) choose(next, event);
}

function dropOn(at: number): unknown {
  return dragged.value === undefined || dragged.value === at
    ? undefined
    : props.reorder?.(dragged.value, at);
}
</script>

<template>
  <ul v-if="rows.length > 0" role="tree" :aria-label="label">
    <template v-for="(row, at) in rows" :key="row.id">
      <li
        role="treeitem"
        :aria-label="row.label"
        :aria-description="row.detail"
        :aria-selected="selected.includes(row.id)"
        :tabindex="at === stop ? 0 : -1"
        :aria-level="1 + (row.depth ?? 0)"
        :style="row.depth ? { marginLeft: `${14 * row.depth}px` } : undefined"
        :title="row.tip"
        :draggable="reorder !== undefined"
        :class="{
          dimmed: row.dimmed,
          above: over === at && at < (dragged ?? at),
          below: over === at && at > (dragged ?? at),
        }"
        @click="choose(at, $event)"
        @keydown="onKey(at, $event)"
        @dragstart="dragged = at"
        @dragenter="over = at"
        @dragend="dragged = over = undefined"
        @drop="dropOn(at)"
      >
        <span v-if="row.swatch" class="swatch" :style="{ color: row.swatch }" />
        <component :is="row.icon" v-else-if="row.icon" class="muted" aria-hidden="true" />
        <span class="clipped spring" :class="{ struck: row.struck }">{{ row.label }}</span>
        <span v-if="row.detail" class="detail clipped" :class="row.tone ?? 'faint'">{{
          row.detail
        }}</span>
        <IconButton
          v-for="action in row.actions"
          :key="action.label"
          :class="{ shy: !action.pinned }"
          :icon="action.icon"
          :label="action.label"
          :tabindex="at === stop ? 0 : -1"
          @click.stop="action.run()"
        />
      </li>
      <slot name="after" :at="at" />
    </template>
  </ul>
</template>

<style scoped>
[role='treeitem'] {
  display: flex;
  align-items: center;
  gap: 7px;
  height: 26px;
  padding: 0 1px 0 6px;
  border-radius: 5px;
}

[role='treeitem']:hover {
  background: var(--hover);
}

[role='treeitem'][aria-selected='true'] {
  background: var(--accent-wash);
}

.dimmed > :not(button, .detail) {
  opacity: 0.5;
}

.struck {
  text-decoration: line-through;
}

.detail {
  flex: none;
  max-width: 55%;
  padding-right: 5px;
  font-size: 11.5px;
}

.swatch {
  flex: none;
  width: 9px;
  height: 9px;
  margin: 0 3px;
  border-radius: 50%;
  background: currentcolor;
}

button {
  margin-left: -7px;
}

li:not(:hover, :focus-visible, :has(:focus-visible)) > .shy {
  display: none;
}

.above {
  box-shadow: 0 -2px var(--accent);
}

.below {
  box-shadow: 0 2px var(--accent);
}
</style>
