import * as electron from 'electron';
import { dataFolder } from '../files/data-folder.js';
import { startDesktop } from './application.js';

// Not awaited: Electron is never ready while its first module is still loading.
startDesktop(electron, {
  dataFolder: dataFolder(),
  args: process.argv,
  platform: process.platform,
}).catch((error: Error) => {
  electron.dialog.showErrorBox('Kezuri could not start', error.stack ?? error.message);
  electron.app.exit(1);
});
