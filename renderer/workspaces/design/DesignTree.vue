<script setup lang="ts">
import { Ban, Eye, EyeOff, FastForward, History, Package, Pencil, Variable } from '@lucide/vue';
import { computed } from 'vue';
import { sentenceOf } from '../../connection/wording.js';
import IconButton from '../../controls/IconButton.vue';
import PanelSection from '../../controls/PanelSection.vue';
import type { TreeRow } from '../../controls/tree.js';
import TreeView from '../../controls/TreeView.vue';
import { iconOf } from '../../model/icons.js';
import { useModel } from '../../model/model.js';
import { openSketch } from '../../model/open-sketch.js';
import { useSelection } from '../../model/selection.js';
import { useDocument } from '../../project/document.js';
import { reorder, rollTo, toggleSuppressed } from './history-commands.js';

const document = useDocument();
const model = useModel();
const selection = useSelection();

const parameters = computed((): TreeRow[] => [
  {
    id: 'parameters',
    label: 'Parameters',
    icon: Variable,
    detail: String(Object.keys(document.project.parameters).length || ''),
  },
]);

const bodies = computed(() =>
  model.view.results.map((name): TreeRow => {
    const isHidden = selection.hidden.includes(name);
    const label = `${isHidden ? 'Show' : 'Hide'} ${name}`;
    const action = {
      label,
      icon: isHidden ? EyeOff : Eye,
      pinned: isHidden,
      run: () => selection.toggleHidden(name),
    };
    return { id: name, label: name, icon: Package, dimmed: isHidden, actions: [action] };
  }),
);

const history = computed(() =>
  document.project.features.map((feature, at): TreeRow => {
    const { name, suppressed } = feature;
    const failure = selection.failures.find((one) => one.feature === name);
    const hasNotes = model.view.notes.some((one) => one.feature === name);
    return {
      id: name,
      label: name,
      icon: iconOf(feature),
      detail: failure ? 'Failed' : hasNotes ? 'Notes' : undefined,
      tone: failure ? 'bad' : 'warning',
      tip: failure && sentenceOf(failure.message),
      struck: suppressed,
      dimmed: suppressed || at >= (document.rollback ?? Infinity),
      actions: [
        ...(feature.type === 'sketch'
          ? [{ label: `Edit ${name}`, icon: Pencil, run: () => openSketch(name) }]
          : []),
        { label: `Roll back to ${name}`, icon: History, run: () => rollTo(name) },
        {
          label: `${suppressed ? 'Restore' : 'Suppress'} ${name}`,
          icon: Ban,
          pinned: suppressed,
          run: () => toggleSuppressed([name]),
        },
      ],
    };
  }),
);
</script>

<template>
  <PanelSection title="Model" flush>
    <div>
      <TreeView
        label="Project"
        :rows="parameters"
        :selected="selection.names.length > 0 ? [] : ['parameters']"
        @choose="selection.choose([])"
      />
      <TreeView
        label="Bodies"
        :rows="bodies"
        :selected="selection.names"
        @choose="selection.click"
      />
    </div>
  </PanelSection>
  <PanelSection title="History" flush>
    <p v-if="history.length === 0" class="faint">
      Each feature that makes the part will be listed here.
    </p>
    <TreeView
      label="History"
      :rows="history"
      :selected="selection.names"
      :reorder="reorder"
      @choose="selection.click"
    >
      <template #after="{ at }">
        <li v-if="document.rollback === at + 1" class="rollback" role="none">
          Rolled back to here
          <IconButton :icon="FastForward" label="Roll forward to the end" @click="rollTo()" />
        </li>
      </template>
    </TreeView>
  </PanelSection>
</template>

<style scoped>
.rollback {
  display: flex;
  align-items: center;
  justify-content: space-between;
  margin-top: 2px;
  padding-left: 6px;
  border-top: 2px solid var(--accent);
  color: var(--accent-text);
  font-size: 11.5px;
}
</style>
