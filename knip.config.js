export default {
  entry: [
    'src/main/{index,worker,pdf-printer}.ts',
    'src/renderer/main.ts',
    'src/cli/{main,worker,run,code-cache,serve-thread}.ts',
    'src/engine/**/{assembly,assembly/index}.ts',
    'scripts/*.{js,ts}',
    'bench/*.ts',
    'tests/**/*.spec.ts',
    'tests/compatibility/record.ts',
    'tests/workspace/fixtures/write*.ts',
    'tests/package/playwright.config.ts',
  ],
  project: ['{src,scripts,bench,tests}/**/*.{js,ts,vue}'],
  // System commands, and `update`, which is an argument of apt-get.
  ignoreBinaries: ['apt-cache', 'ldd', 'pdftoppm', 'pngquant', 'Rscript', 'taskset', 'update', 'Xvfb'],
  ignoreExportsUsedInFile: { interface: true, type: true },
};
