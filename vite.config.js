import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'renderer',
  // The browser host serves the window from under its token.
  base: './',
  plugins: [vue()],
  logLevel: 'warn',
  define: { __VUE_OPTIONS_API__: false },
  worker: { format: 'es' },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    assetsDir: '',
    // The content security policy allows nothing inline.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    license: { fileName: 'licences.md' },
  },
});
