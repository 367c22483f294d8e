<!-- Text that is committed on Enter or on leaving. Refused text stays, with the reason under it. -->
<script setup lang="ts">
import { inject, ref, useId, watch } from 'vue';
import { FORM_CHANGES } from './commit.js';
import { useFault } from './fault.js';

const props = defineProps<{
  text: string;
  label: string;
  commit: (text: string) => unknown;
  id?: string;
  placeholder?: string;
  before?: string;
  after?: string;
  note?: string;
}>();

const typed = ref(props.text);
const { fault, attempt } = useFault();
const faultId = useId();
let sent: string | undefined;
let lastTried: string | undefined;

function revert(): void {
  typed.value = props.text;
  fault.value = '';
}
watch(() => props.text, revert);

async function finish(): Promise<void> {
  if (typed.value === props.text) return revert();
  if (typed.value === sent) return;
  const text = (sent = lastTried = typed.value);
  if ((await attempt(() => props.commit(text))) && typed.value === text) revert();
  sent = undefined;
}

const formChanges = inject(FORM_CHANGES, undefined);
if (formChanges)
  watch(formChanges, () => fault.value && typed.value === lastTried && finish(), { flush: 'post' });

function onEscape(event: KeyboardEvent): void {
  if (typed.value === props.text) (event.target as HTMLElement).blur();
  revert();
}
</script>

<template>
  <div class="text-field">
    <span class="box" :class="{ refused: fault }">
      <span v-if="before" class="affix" aria-hidden="true">{{ before }}</span>
      <input
        :id="id"
        v-model="typed"
        type="text"
        autocomplete="off"
        spellcheck="false"
        :aria-label="label"
        :aria-invalid="fault !== ''"
        :aria-describedby="fault ? faultId : undefined"
        :data-unsettled="typed !== text || undefined"
        :placeholder="placeholder"
        :title="typed.length > 8 ? typed : undefined"
        @focus="($event.target as HTMLInputElement).select()"
        @blur="finish"
        @keydown.enter="finish"
        @keydown.esc.stop="onEscape"
      />
      <span v-if="note && typed === text" class="affix note">= {{ note }}</span>
      <span v-if="after" class="affix" aria-hidden="true">{{ after }}</span>
    </span>
    <p v-if="fault" :id="faultId" class="fault" role="alert">{{ fault }}</p>
  </div>
</template>

<style scoped>
.text-field {
  min-width: 0;
}

input {
  flex: 1;
  width: 100%;
  min-width: 0;
  padding: 0;
  border: 0;
  outline: 0;
  background: none;
  text-overflow: ellipsis;
}

.affix {
  flex: none;
  color: var(--faint);
  font-size: 11px;
}

.note {
  color: var(--accent-text);
}
</style>
