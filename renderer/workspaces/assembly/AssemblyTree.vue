<script setup lang="ts">
import { Boxes, Eye, EyeOff, Folder, FolderOpen, Package } from '@lucide/vue';
import { computed } from 'vue';
import type { Member } from '../../../kernel/assembly/assembly-schema.js';
import PanelSection from '../../controls/PanelSection.vue';
import type { TreeRow } from '../../controls/tree.js';
import TreeView from '../../controls/TreeView.vue';
import { counted, measure } from '../../forms/measures.js';
import { iconOf } from '../../model/icons.js';
import { useAssembly } from './assembly.js';
import { isUnder, joined } from './members.js';

const MAX_CLASHES_LISTED = 200;
const assembly = useAssembly();

/** A group is open while it, or something in it, is chosen. */
const rows = computed(() => {
  const components = new Map(assembly.saved.components.map((one) => [one.name, one]));
  const clashing = assembly.clashes.flatMap(({ a, b }) => [a, b]);
  const rowsOf = (members: readonly Member[], above: readonly string[]): TreeRow[] =>
    members.flatMap(({ name, component }) => {
      const path = joined(...above, name);
      const { kind = 'body', members: inner = [] } = components.get(component) ?? {};
      const isOpen = assembly.chosen.some((chosen) => isUnder(chosen, path));
      const isHidden = assembly.hidden.includes(path);
      const icons = { group: isOpen ? FolderOpen : Folder, body: Package, part: Package };
      const row: TreeRow = {
        id: path,
        label: name,
        depth: above.length,
        icon: Reflect.get(icons, kind) ?? iconOf({ type: kind }),
        dimmed: !assembly.isShown(path),
        detail: clashing.some((part) => isUnder(part, path)) ? 'Clash' : undefined,
        tone: 'bad',
        actions: [
          {
            label: `${isHidden ? 'Show' : 'Hide'} ${name}`,
            icon: isHidden ? EyeOff : Eye,
            pinned: isHidden,
            run: () => assembly.toggleHidden(path),
          },
        ],
      };
      return [row, ...(isOpen ? rowsOf(inner, [...above, name]) : [])];
    });
  return rowsOf(assembly.saved.members, []);
});

const whole = computed((): TreeRow[] => [
  { id: 'whole', label: 'The whole', icon: Boxes, detail: counted(assembly.parts.length, 'part') },
]);
const clashes = computed(() =>
  assembly.clashes.slice(0, MAX_CLASHES_LISTED).map(({ a, b, clash }): TreeRow => ({
    id: JSON.stringify([a, b]),
    label: `${a} and ${b}`,
    detail: measure(clash?.volume ?? 0, 'mm³'),
    tone: 'bad',
  })),
);
</script>

<template>
  <PanelSection title="Assembly" flush>
    <div>
      <TreeView
        label="Whole"
        :rows="whole"
        :selected="assembly.chosen.length > 0 ? [] : ['whole']"
        @choose="assembly.choose([])"
      />
      <TreeView label="Members" :rows="rows" :selected="assembly.chosen" @choose="assembly.click" />
    </div>
  </PanelSection>
  <PanelSection v-if="clashes.length > 0" title="Clashes" flush>
    <TreeView
      label="Clashes"
      :rows="clashes"
      :selected="[JSON.stringify(assembly.chosen)]"
      @choose="(id) => assembly.choose(JSON.parse(id))"
    />
  </PanelSection>
</template>
