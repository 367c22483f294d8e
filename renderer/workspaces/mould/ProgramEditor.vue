<script setup lang="ts">
import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap } from '@codemirror/commands';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { onBeforeUnmount, onMounted, useTemplateRef, watch, watchEffect } from 'vue';
import { useMouldText } from '../../model/mould-text.js';
import { editorTheme } from './editor-theme.js';
import { mouldLanguage } from './language.js';

const program = useMouldText();
const host = useTemplateRef<HTMLElement>('host');
let editor: EditorView | undefined;
let isFollowing = false;

/** Puts the project's text in the editor, changing only the stretch that differs. */
function follow(): void {
  const [now, next] = [editor?.state.doc.toString() ?? '', program.saved];
  if (!editor || program.isWriting || now === next) return;
  let [start, end] = [0, 0];
  const shorter = Math.min(now.length, next.length);
  while (start < shorter && now[start] === next[start]) start++;
  while (start + end < shorter && now.at(-1 - end) === next.at(-1 - end)) end++;
  isFollowing = true;
  editor.dispatch({
    changes: { from: start, to: now.length - end, insert: next.slice(start, next.length - end) },
    selection: { anchor: next.length - end },
    scrollIntoView: true,
  });
  isFollowing = false;
}

function showRemarks(): void {
  const remarks = [
    ...program.faults.map((fault): Diagnostic => ({ ...fault, severity: 'error' })),
    ...program.compiled.notes.map((note): Diagnostic => ({ ...note, severity: 'warning' })),
  ];
  if (editor?.state.doc.toString() === program.last.text)
    editor.dispatch(setDiagnostics(editor.state, remarks));
}

onMounted(() => {
  // In a shadow root CodeMirror adopts its styles, where the page's policy would refuse a style element.
  const root = (host.value as HTMLElement).attachShadow({ mode: 'open' });
  editor = new EditorView({
    root,
    parent: root,
    doc: program.saved,
    extensions: [
      lineNumbers(),
      highlightActiveLine(),
      EditorView.lineWrapping,
      autocompletion({ icons: false }),
      keymap.of([
        { key: 'Tab', run: acceptCompletion },
        ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
      ]),
      mouldLanguage,
      editorTheme,
      EditorView.contentAttributes.of({ 'aria-label': 'Mould program' }),
      EditorView.updateListener.of(({ state, docChanged }) => {
        program.cursor = state.selection.main.head;
        if (docChanged && !isFollowing) void program.write(state.doc.toString());
      }),
    ],
  });
  program.cursor = 0;
  watchEffect(showRemarks);
});
onBeforeUnmount(() => editor?.destroy());

watch(() => program.saved, follow);
watch(
  () => program.wanted,
  (span) => {
    if (!span || !editor || span.from > editor.state.doc.length) return;
    editor.dispatch({ selection: { anchor: span.from }, scrollIntoView: true });
    editor.focus();
  },
);
</script>

<template>
  <div ref="host" data-editor />
</template>

<style scoped>
div {
  flex: 1;
  min-height: 0;
}
</style>
