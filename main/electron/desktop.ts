import path from 'node:path';
import type { BrowserWindow } from 'electron';
import type { Desktop } from '../services/host.js';
import { menuTemplate } from './menus.js';
import type { Runtime } from './runtime.js';

export function desktopFor(
  { app, dialog, Menu, nativeTheme, powerSaveBlocker }: Runtime,
  window: BrowserWindow,
  platform: NodeJS.Platform,
  runCommand: (id: string) => void,
): Desktop {
  let shownFile: string | undefined;
  return {
    async chooseToOpen(filters) {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        filters,
        properties: ['openFile', 'multiSelections'],
      });
      return canceled ? [] : filePaths;
    },

    async chooseToSave(defaultPath, filter) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath,
        filters: [filter],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return canceled ? undefined : filePath;
    },

    async confirmReplacing(files) {
      const { response } = await dialog.showMessageBox(window, {
        type: 'warning',
        message: 'Replace these files?',
        detail: files.map((file) => path.basename(file)).join('\n'),
        buttons: ['Replace', 'Cancel'],
        defaultId: 1,
        cancelId: 1,
      });
      return response === 0;
    },

    holdOffSleep() {
      const blocker = powerSaveBlocker.start('prevent-app-suspension');
      return () => void powerSaveBlocker.stop(blocker);
    },
    showDocument(state) {
      if (window.isDestroyed()) return;
      if (platform === 'darwin') {
        window.setDocumentEdited(state?.unsaved ?? false);
        window.setRepresentedFilename(state?.file ?? '');
      }
      if (state?.file && state.file !== shownFile) app.addRecentDocument(state.file);
      shownFile = state?.file;
    },

    showMenus: (menus) =>
      Menu.setApplicationMenu(Menu.buildFromTemplate(menuTemplate(menus, platform, runCommand))),

    showTheme(theme) {
      nativeTheme.themeSource = theme;
    },
  };
}
