import type { BrowserWindow } from 'electron';
import type { Documents } from '../services/documents.js';
import type { Runtime } from './runtime.js';

const [SAVE, DISCARD, CANCEL] = [0, 1, 2];

/** The question is asked from here, so it works even when the page has hung. */
export function askBeforeClosing(
  { dialog }: Runtime,
  window: BrowserWindow,
  documents: Documents,
): void {
  let asking = false;

  async function mayClose(name: string): Promise<boolean> {
    const { response } = await dialog.showMessageBox(window, {
      type: 'question',
      message: `Save the changes to ${name}?`,
      buttons: ['Save', "Don't save", 'Cancel'],
      defaultId: SAVE,
      cancelId: CANCEL,
    });
    if (response === DISCARD) documents.close();
    return response === DISCARD || (response === SAVE && (await documents.save()) !== undefined);
  }

  window.on('close', (event) => {
    const { state } = documents;
    if (!state?.unsaved) return;
    event.preventDefault();
    if (asking) return;
    asking = true;
    mayClose(state.name)
      .finally(() => (asking = false))
      .then((agreed) => agreed && window.close())
      .catch((error: Error) => dialog.showErrorBox('The project was not saved', error.message));
  });
}
