import '@fontsource-variable/inter/wght.css';
import '@fontsource/jetbrains-mono/latin-400.css';
import './styles/theme.css';
import './styles/controls.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { runCommand, setCommandTable } from './commands/commands.js';
import { api, connectWindow } from './connection/api.js';
import { download } from './connection/browser-files.js';
import { setCatalogue } from './connection/catalogue.js';
import { useFrame } from './controls/frame.js';
import { useNotices } from './controls/notices.js';
import { usePreferences } from './controls/preferences.js';
import { useDocument } from './project/document.js';
import AppFrame from './shell/AppFrame.vue';
import { commandTable } from './shell/command-table.js';
import { openChosen } from './shell/opening.js';
import { useStation } from './workspaces/machine/station.js';

const app = createApp(AppFrame).use(createPinia());
const notices = useNotices();
app.config.errorHandler = notices.report;
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  notices.report(event.reason);
});

async function start(): Promise<void> {
  await connectWindow(
    {
      arrived: (files) => void openChosen(files),
      download,
      showActivity: notices.showActivity,
      showStation: useStation().show,
      warn: (text) => notices.add('warning', text),
      runCommand,
    },
    (why) => (notices.disconnection = why),
  );
  const { catalogue, preferences, document, waiting, station, machinePreferences } =
    await api.start();
  setCatalogue(catalogue);
  setCommandTable(commandTable);
  usePreferences().$patch(preferences);
  if (document) useDocument().adopt(document);
  useStation().preferences = machinePreferences;
  useStation().view = station;
  if (station.connection) useFrame().workspace = 'machine';
  app.mount('#app');
  await openChosen(waiting);
}

void start();
