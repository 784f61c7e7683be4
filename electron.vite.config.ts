import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

// The oldest runtime that the app runs on is Electron 33.
const NODE = 'node20.18';
const CHROME = 'chrome130';

/** Each bundle lists the licences of what went into it; scripts/notices.js gathers the lists. */
const license = { fileName: 'licences.json' };

export default defineConfig({
  main: {
    build: {
      target: NODE,
      license,
      rolldownOptions: { input: { index: 'src/main/index.ts', worker: 'src/main/worker.ts' } },
    },
  },
  preload: {
    // A sandboxed preload cannot be an ES module.
    build: { target: NODE, rolldownOptions: { output: { format: 'cjs', entryFileNames: '[name].cjs' } } },
  },
  renderer: {
    plugins: [vue()],
    build: {
      target: CHROME,
      minify: true,
      license,
      reportCompressedSize: false,
      chunkSizeWarningLimit: 2000,
    },
  },
});
