// Runs in the sandbox, where it must be one CommonJS file that needs nothing but Electron.
// eslint-disable-next-line @typescript-eslint/no-require-imports
import electron = require('electron');

const { contextBridge, ipcRenderer, webUtils } = electron;

contextBridge.exposeInMainWorld('kezuri', {
  post: (message: unknown): void => ipcRenderer.send('kezuri:message', message),
  listen: (receive: (message: unknown) => void): void => {
    ipcRenderer.on('kezuri:message', (_event, message: unknown) => receive(message));
  },
  // A file that the page made up has no path, so only what the user really dropped gets through.
  drop: (files: File[]): void =>
    ipcRenderer.send(
      'kezuri:dropped',
      files.map((file) => webUtils.getPathForFile(file)).filter(Boolean),
    ),
});
