import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { isFresh } from '../../cam/project/staleness.js';
import type { Checked, CheckSettings, Run } from '../../main/api/views.js';
import { api } from '../connection/api.js';
import { useModel } from '../model/model.js';
import { useDocument } from '../project/document.js';
import { useJob } from './job.js';

/** What the user has said of an opened program. */
export interface Given extends Omit<CheckSettings, 'setup'> {
  readonly withoutPart?: boolean;
}

/** The program being simulated: the one planned here, or one opened from a file. */
export const useProgram = defineStore('program', () => {
  const document = useDocument();
  const job = useJob();
  const source = ref<'planned' | 'opened'>('planned');
  const checked = shallowRef<Checked>();
  const given = shallowRef<Given>({ tools: [] });
  const checking = ref(0);
  let queue: Promise<unknown> = Promise.resolve();

  const opened = computed(() =>
    source.value === 'opened' || !job.planned ? checked.value : undefined,
  );
  const run = computed((): Run | undefined => opened.value ?? job.planned);
  const hasPart = computed(() => document.project.features.length > 0);
  const isStale = computed(() => {
    if (!opened.value) return job.isStale;
    const { against } = opened.value;
    if (!against) return hasPart.value && !given.value.withoutPart;
    return (
      against.setup !== job.index || !isFresh(against.project, document.project, against.setup)
    );
  });

  async function checkNow(change: (old: Given) => Given): Promise<void> {
    const project = await document.inTurn(() => document.opened);
    const { withoutPart, ...settings } = change(given.value);
    const result = await api.checkPrograms({
      ...settings,
      setup: hasPart.value && !withoutPart ? job.index : undefined,
    });
    if (project !== document.opened) return;
    given.value = { withoutPart, ...settings };
    checked.value = result;
    source.value = 'opened';
  }

  /** Checks the opened program with something said differently. If that is refused, nothing changes. */
  function check(change: (old: Given) => Given = (old) => old): Promise<void> {
    checking.value++;
    const result = queue.then(() => checkNow(change)).finally(() => checking.value--);
    queue = result.catch(() => undefined);
    return result;
  }

  /** A part that has failed to build must not keep a program from being looked at. */
  async function checkOpened(): Promise<void> {
    checked.value = undefined;
    await useModel().settled();
    return check(() => ({ tools: [], withoutPart: hasPart.value && !job.layout }));
  }

  watch(
    () => job.planned,
    (planned) => planned && (source.value = 'planned'),
  );
  watch(
    () => document.opened,
    () => (checked.value = undefined),
    { flush: 'sync' },
  );
  return { source, checked, given, opened, run, hasPart, isStale, checking, check, checkOpened };
});
