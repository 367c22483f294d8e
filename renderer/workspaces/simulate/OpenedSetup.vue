<!-- What an opened program is checked with. Whatever its header leaves unsaid is guessed, and marked so. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Tool } from '../../../cam/tooling/tool.js';
import { add } from '../../../kernel/geometry/vector.js';
import type { Field } from '../../../main/api/forms.js';
import type { Checked } from '../../../main/api/views.js';
import { catalogue, fieldsOf } from '../../connection/catalogue.js';
import PanelSection from '../../controls/PanelSection.vue';
import type { TreeRow } from '../../controls/tree.js';
import TreeView from '../../controls/TreeView.vue';
import type { Update } from '../../forms/commit.js';
import SchemaForm from '../../forms/SchemaForm.vue';
import { EndMill } from '../../job/end-mill-icon.js';
import { useProgram } from '../../job/program.js';
import ToolEditor from '../../job/ToolEditor.vue';
import { toolName } from '../../job/tools.js';

const ANY = { value: 'any', label: 'Any' };
const PART: Field = {
  key: 'part',
  control: 'switch',
  label: 'Use the part',
  help: "Look for gouges in this project's part",
};

const { run } = defineProps<{ run: Checked }>();
const program = useProgram();
const chosen = ref('');
const tool = computed(() => run.tools.find(({ number }) => String(number) === chosen.value));

const fields = computed(() => [
  ...(program.hasPart ? [PART] : []),
  ...fieldsOf(
    catalogue.forms.setup,
    'post',
    'origin',
    'tolerance',
    ...(run.stock ? ['stock'] : []),
  ).map((field) => ({
    ...field,
    keepsExpression: false,
    ...(field.key === 'post' && { usual: ANY.value, choices: [ANY, ...(field.choices ?? [])] }),
    ...(field.key === 'stock' && {
      label: run.guessedStock ? 'Corners of the stock (guessed)' : 'Corners of the stock',
    }),
  })),
]);

const values = computed(() => {
  const { post, origin, tolerance, stock, zero, against } = run;
  return {
    post,
    origin,
    tolerance,
    stock: stock?.map((corner) => add(corner, zero)),
    part: against !== undefined,
  };
});

const rows = computed(() =>
  run.tools.map((one): TreeRow => {
    const detail = run.guessedTools.includes(one.number) ? 'Guessed' : undefined;
    return { id: String(one.number), label: toolName(one), icon: EndMill, detail, tone: 'warning' };
  }),
);

function commit(key: string, update: Update): Promise<void> {
  return program.check((given) => {
    const value = update(Reflect.get(values.value, key));
    if (key === 'part') return { ...given, withoutPart: !value };
    // A guessed stock and its zero go together, so stating one states both.
    const kept =
      run.guessedStock && ['stock', 'origin'].includes(key)
        ? { stock: values.value.stock, origin: run.origin }
        : {};
    return { ...given, ...kept, [key]: value === ANY.value ? undefined : value } as typeof given;
  });
}

function changeTool(update: (old: Tool) => Tool): Promise<void> {
  const number = Number(chosen.value);
  return program.check((given) => {
    const next = update(run.tools.find((one) => one.number === number) as Tool);
    return { ...given, tools: [...given.tools.filter((one) => one.number !== number), next] };
  });
}
</script>

<template>
  <PanelSection v-if="rows.length > 0" title="Tools" flush>
    <TreeView
      label="Tools"
      :rows="rows"
      :selected="[chosen]"
      @choose="chosen = chosen === $event ? '' : $event"
    />
    <div v-if="tool" :key="chosen" class="editor">
      <ToolEditor :tool="tool" :change="changeTool" />
      <button
        v-if="run.guessedTools.includes(tool.number)"
        class="button"
        @click="changeTool((same) => same)"
      >
        This is the tool
      </button>
    </div>
  </PanelSection>
  <PanelSection title="Checked with"
    ><SchemaForm :fields="fields" :values="values" :commit="commit"
  /></PanelSection>
</template>

<style scoped>
.editor {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 8px;
  padding: 0 6px;
}
</style>
