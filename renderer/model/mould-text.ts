import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Compiled } from '../../cam/project/mould/compile.js';
import { withProgram } from '../../cam/project/mould/in-project.js';
import type { Remark, Span } from '../../cam/project/mould/source.js';
import { minBy } from '../../kernel/geometry/search.js';
import { api } from '../connection/api.js';
import { useNotices } from '../controls/notices.js';
import { type Step, useDocument } from '../project/document.js';
import { useModel } from './model.js';

/** Typing with no longer a pause than this, in milliseconds, is one step to undo. */
const ONE_BREATH = 1500;
const NOTHING: Compiled = { features: [], setups: [], origins: [], faults: [], notes: [] };

/** The open project's mould program, what it compiles to, and where the cursor is in it. */
export const useMouldText = defineStore('mould text', () => {
  const [document, model] = [useDocument(), useModel()];
  const saved = computed(() => document.project.mouldProgram?.text ?? '');
  const last = shallowRef({ text: '', compiled: NOTHING });
  const cursor = ref(0);
  /** Where the editor is asked to go. */
  const wanted = shallowRef<Span>();
  const isWriting = ref(false);
  let burst: { step?: Step; at: number } = { at: 0 };
  let waiting: string | undefined;
  let writing: Promise<void> = Promise.resolve();

  const compiled = computed(() => last.value.compiled);
  const faults = computed((): readonly Remark[] => {
    const { faults: own, origins } = compiled.value;
    if (own.length > 0 || model.isBuilding) return own;
    // Whatever fails after the first only needed that.
    return model.view.failures.slice(0, 1).flatMap(({ feature, message }) => {
      const origin = origins.find((one) => one.feature === feature);
      return origin ? { ...origin, message } : [];
    });
  });
  /** The smallest thing that the cursor is in; of equals, the last made. */
  const here = computed(() =>
    minBy(
      compiled.value.origins
        .filter(({ from, to }) => from <= cursor.value && cursor.value <= to)
        .reverse(),
      ({ from, to }) => to - from,
    ),
  );

  /** Text that is typed meanwhile is all taken up by one more round. */
  async function catchUp(): Promise<void> {
    while (waiting !== undefined) {
      const [text, { opened }] = [waiting, document];
      waiting = undefined;
      const result = await api.compileMould(text).catch((error: Error) => ({
        ...NOTHING,
        faults: [{ from: 0, to: 0, message: `it was not compiled. ${error.message}` }],
      }));
      if (opened !== document.opened) return;
      last.value = { text, compiled: result };
      const goesOn =
        burst.step === document.past.at(-1) && performance.now() - burst.at < ONE_BREATH;
      await document.edit('typing the mould program', (draft) => {
        draft.project = withProgram(draft.project, text, result);
        draft.rollback = undefined;
      });
      if (goesOn && burst.step) await document.squashFrom(burst.step);
      burst = { step: document.past.at(-1), at: performance.now() };
    }
  }

  function write(text: string): Promise<void> {
    waiting = text;
    if (isWriting.value) return writing;
    isWriting.value = true;
    return (writing = catchUp()
      .catch(useNotices().report)
      .finally(() => (isWriting.value = false)));
  }

  /** Text that was not typed is a step of its own to undo, however soon the typing starts. */
  async function paste(text: string): Promise<void> {
    await write(text);
    burst = { at: 0 };
  }

  // Opening, undo and redo change the text without its being typed.
  watch(
    saved,
    async (text) => {
      if (text === last.value.text || isWriting.value) return;
      const result = await api.compileMould(text).catch(() => NOTHING);
      if (text === saved.value) last.value = { text, compiled: result };
    },
    { immediate: true },
  );

  return {
    saved,
    last,
    compiled,
    faults,
    cursor,
    here,
    wanted,
    isWriting,
    write,
    paste,
    settled: () => writing,
  };
});
