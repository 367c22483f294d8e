<script setup lang="ts">
import { RefreshCw } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { LINE_PRESETS } from '../../../main/api/line-presets.js';
import { VIRTUAL_PORT, type PortView } from '../../../main/api/machine.js';
import CommandButton from '../../commands/CommandButton.vue';
import { useFrame } from '../../controls/frame.js';
import IconButton from '../../controls/IconButton.vue';
import NoteList from '../../controls/NoteList.vue';
import PanelSection from '../../controls/PanelSection.vue';
import type { Update } from '../../forms/commit.js';
import FactList from '../../forms/FactList.vue';
import SchemaForm from '../../forms/SchemaForm.vue';
import { BAUD, choice, CONTROLLER, HASTE, LINE_FIELDS } from './fields.js';
import { control, useStation } from './station.js';

const OTHER = 'other…';

const station = useStation();
const ports = shallowRef<readonly PortView[]>([]);

const nameOf = ({ path, description }: PortView): string =>
  path === VIRTUAL_PORT ? 'Virtual machine' : [path, description].filter(Boolean).join(', ');

const fields = computed(() => {
  const { controller, port } = station.preferences;
  const names = Object.fromEntries(
    [{ path: port }, ...ports.value].map((one) => [one.path, nameOf(one)]),
  );
  const speed = port === VIRTUAL_PORT ? HASTE : BAUD;
  return [
    CONTROLLER,
    choice('port', 'Port', { ...names, [OTHER]: 'Another port…' }),
    ...(controller === 'grbl' ? [speed] : []),
  ];
});

const lineValues = computed(() => {
  const { line } = station.preferences;
  const isSame = (other: object): boolean =>
    Object.entries(other).every(([key, value]) => Reflect.get(line, key) === value);
  const [preset] = Object.entries(LINE_PRESETS).find(([, settings]) => isSame(settings)) ?? [
    'Your own',
  ];
  return { ...line, preset, dataBits: String(line.dataBits), stopBits: String(line.stopBits) };
});

async function refresh(): Promise<void> {
  ports.value = await control('listPorts');
}

async function commit(key: string, update: Update): Promise<void> {
  let value = update(Reflect.get(station.preferences, key));
  if (value === OTHER) {
    const answer = await useFrame().ask({
      title: 'Which port?',
      detail: 'Such as COM7 or /dev/ttyUSB0.',
      answers: ['Use it'],
      text: { label: 'Port', value: '' },
    });
    value = answer?.text.trim() || station.preferences.port;
    ports.value = [...ports.value];
  }
  await station.prefer({ [key]: key === 'haste' ? Number(value) : value });
}

function commitLine(key: string, update: Update): Promise<void> {
  const { line } = station.preferences;
  const value = update(Reflect.get(line, key));
  if (key === 'preset')
    return station.prefer({ line: LINE_PRESETS[value as keyof typeof LINE_PRESETS] ?? line });
  return station.prefer({
    line: { ...line, [key]: key.endsWith('Bits') ? Number(value) : (value ?? false) },
  });
}

void refresh();
</script>

<template>
  <PanelSection title="Connection">
    <template v-if="!station.controller" #actions>
      <IconButton :icon="RefreshCw" label="Look for ports" @click="refresh" />
    </template>
    <FactList
      v-if="station.view.connection"
      :facts="[
        ['Controller', station.view.firmware ?? 'Drip feed'],
        ['Port', nameOf({ path: station.view.connection.port })],
      ]"
    />
    <template v-else>
      <SchemaForm
        :key="ports.length"
        :fields="fields"
        :values="{ ...station.preferences, haste: String(station.preferences.haste) }"
        :commit="commit"
      />
      <SchemaForm
        v-if="station.preferences.controller === 'dnc'"
        :fields="LINE_FIELDS"
        :values="lineValues"
        :commit="commitLine"
      />
      <CommandButton id="machine.connect" look="primary" />
    </template>
    <NoteList
      v-if="station.view.trouble && station.view.job?.state !== 'failed'"
      tone="bad"
      :notes="[station.view.trouble]"
    />
  </PanelSection>
</template>
