import { pathToFileURL } from 'node:url';
import { defineConfig, type EnvironmentOptions } from 'vite';

const bundle = (
  outDir: string,
  rolldownOptions: NonNullable<EnvironmentOptions['build']>['rolldownOptions'],
): EnvironmentOptions => ({
  consumer: 'server',
  resolve: { noExternal: true, external: ['@photostructure/sqlite', 'electron'] },
  build: {
    ssr: true,
    target: 'node20.18',
    outDir,
    reportCompressedSize: false,
    license: { fileName: 'licences.json' },
    rolldownOptions,
  },
});

/** The library and the entries as modules, and what the command line runs as CommonJS with a code cache. */
export default defineConfig({
  environments: {
    entries: bundle('dist', {
      input: {
        index: 'src/index.ts',
        cli: 'src/cli/main.ts',
        'cli-worker': 'src/cli/worker.ts',
        'code-cache': 'src/cli/code-cache.ts',
        'pdf-printer': 'src/main/pdf-printer.ts',
      },
      // The library exports what it says and no more, though its chunks share code with it.
      preserveEntrySignatures: 'strict',
      output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
    }),
    command: bundle('dist/command', {
      input: { run: 'src/cli/run.ts', 'serve-thread': 'src/cli/serve-thread.ts' },
      output: {
        format: 'cjs',
        strict: true,
        // Most of the text would be licence headers, which THIRD-PARTY.txt holds once.
        comments: false,
        dynamicImportInCjs: false,
        entryFileNames: '[name].cjs',
        chunkFileNames: '[name]-[hash].cjs',
      },
    }),
  },
  builder: {
    async buildApp(builder) {
      await builder.build(builder.environments.entries);
      await builder.build(builder.environments.command);
      const { writeCaches } = await import(pathToFileURL('dist/code-cache.js').href);
      writeCaches('dist/command');
    },
  },
});
