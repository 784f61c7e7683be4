import { defineConfig } from 'vite';

/** The library and the command line, bundled so that a start loads few files. */
export default defineConfig({
  ssr: { noExternal: true, external: ['@photostructure/sqlite', 'electron'] },
  build: {
    ssr: true,
    target: 'node20.18',
    outDir: 'dist',
    license: { fileName: 'licences.json' },
    rolldownOptions: {
      input: {
        index: 'src/index.ts',
        cli: 'src/cli/main.ts',
        'cli-worker': 'src/cli/worker.ts',
        'pdf-printer': 'src/main/pdf-printer.ts',
      },
      output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
});
