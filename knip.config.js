export default {
  entry: [
    'src/main/{index,worker,pdf-printer}.ts',
    'src/preload/index.ts',
    'src/renderer/main.ts',
    'src/index.ts',
    'src/cli/{main,worker}.ts',
    'src/engine/kernel/assembly/index.ts',
    'scripts/*.{js,ts}',
    'bench/*.ts',
    'tests/**/*.spec.ts',
  ],
  project: ['{src,scripts,bench,tests}/**/*.{js,ts,vue}'],
  ignoreExportsUsedInFile: { interface: true, type: true },
};
