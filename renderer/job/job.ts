import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { NEW_SETUP } from '../../cam/project/new-setup.js';
import type { SavedSetup } from '../../cam/project/project.js';
import { freshOperations, isFresh } from '../../cam/project/staleness.js';
import { parseTools } from '../../cam/tooling/tool.js';
import { InputError } from '../../kernel/errors/input-error.js';
import type { Field } from '../../main/api/forms.js';
import type { Planned } from '../../main/api/views.js';
import { api } from '../connection/api.js';
import { sentenceOf } from '../connection/wording.js';
import { useModel } from '../model/model.js';
import { useDocument } from '../project/document.js';

export type Subject =
  | { readonly kind: 'setup' | 'machine' | 'verdict' }
  | { readonly kind: 'tool' | 'operation'; readonly index: number };

/** The setup being worked on, and what was last planned for it. */
export const useJob = defineStore('job', () => {
  const document = useDocument();
  const model = useModel();
  const wantedIndex = ref(0);
  const subject = shallowRef<Subject>({ kind: 'setup' });
  const plans = shallowRef<ReadonlyMap<number, Planned>>(new Map());
  const isPlanning = ref(false);
  /** The field of the chosen operation that clicks in the view go to. */
  const selecting = shallowRef<Field>();

  const index = computed(() =>
    Math.max(0, Math.min(wantedIndex.value, document.project.setups.length - 1)),
  );
  const setup = computed(() => document.project.setups.at(index.value) ?? NEW_SETUP);
  const operations = computed(() => setup.value.operations ?? []);
  const view = computed(() => model.view.setups.at(index.value));
  const layout = computed(() => (view.value?.fault === undefined ? view.value : undefined));
  const planned = computed(() => plans.value.get(index.value));
  const plannedFrom = computed(() => planned.value?.against?.project);
  const isStale = computed(
    () =>
      plannedFrom.value !== undefined && !isFresh(plannedFrom.value, document.project, index.value),
  );
  /** How many operations, from the first, still stand as they were planned. */
  const fresh = computed(() =>
    plannedFrom.value ? freshOperations(plannedFrom.value, document.project, index.value) : 0,
  );

  /** A tool that a file describes wrongly is listed with its fault, so that it can be removed. */
  const tools = computed(() => {
    const texts = setup.value.tools;
    const faults = texts.map((text) => faultIn(text));
    const sound = texts.filter((_, at) => !faults[at]);
    const parsed = faultIn(...sound)
      ? sound.flatMap((text) => parseTools([text]))
      : parseTools(sound);
    return texts.map((text, at) =>
      faults[at] ? { text, fault: faults[at] } : { text, tool: parsed.shift() },
    );
  });

  /** The first edit of a project that has no setup gives it one. */
  function edit(label: string, change: (saved: SavedSetup) => void): Promise<void> {
    const at = index.value;
    return document.edit(label, ({ project }) => {
      const saved = (project.setups[at] ??= structuredClone(NEW_SETUP));
      change(saved);
      if (saved.operations?.length === 0) saved.operations = undefined;
    });
  }

  /** Chooses the operations for the whole job, and tools if there are none. */
  async function suggest(): Promise<void> {
    await model.settled();
    if (!layout.value)
      throw new InputError(view.value?.fault ?? 'there is no part to cut. Add one in Design.');
    const suggestion = await api.suggestJob(index.value);
    await edit('choosing the operations', (saved) => Object.assign(saved, suggestion));
  }

  async function plan(): Promise<void> {
    isPlanning.value = true;
    selecting.value = undefined;
    try {
      await document.inTurn(() => undefined);
      if (operations.value.length === 0) await suggest();
      const [at, { opened }] = [index.value, document];
      const result = await api.plan(at);
      if (opened !== document.opened) return;
      plans.value = new Map(plans.value).set(at, result);
      if (subject.value.kind !== 'operation' || result.verdict === 'fail')
        subject.value = { kind: 'verdict' };
    } finally {
      isPlanning.value = false;
    }
  }

  watch(
    () => document.opened,
    () => {
      plans.value = new Map();
      wantedIndex.value = 0;
      subject.value = { kind: 'setup' };
    },
  );
  watch(subject, () => (selecting.value = undefined), { flush: 'sync' });

  return {
    selecting,
    wantedIndex,
    index,
    subject,
    setup,
    operations,
    tools,
    view,
    layout,
    planned,
    isPlanning,
    isStale,
    fresh,
    edit,
    suggest,
    plan,
  };
});

function faultIn(...texts: string[]): string | undefined {
  try {
    parseTools(texts);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return sentenceOf(error.fault);
    throw error;
  }
}
