/** What each layer may import, types included. Imports point towards the engine, never back. */
const LAYERS = {
  text: [],
  engine: [],
  imports: ['engine'],
  findings: ['engine', 'imports'],
  format: ['engine'],
  tables: ['engine', 'format'],
  charts: ['engine', 'format'],
  reports: ['engine', 'imports', 'findings', 'format', 'tables', 'charts'],
  workspace: ['engine', 'imports', 'findings', 'format', 'tables', 'reports'],
  runtime: [],
  cli: ['engine', 'imports', 'findings', 'format', 'tables', 'reports', 'workspace', 'runtime'],
  main: ['engine', 'imports', 'findings', 'format', 'tables', 'reports', 'workspace'],
  preload: ['engine', 'main'],
  renderer: [
    'engine',
    'imports',
    'findings',
    'format',
    'tables',
    'charts',
    'reports',
    'workspace',
    'main',
    'preload',
  ],
};

export const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export const options = {
  doNotFollow: { path: 'node_modules' },
  tsConfig: { fileName: 'tsconfig.json' },
  enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
};

export default {
  forbidden: [
    ...Object.entries(LAYERS).map(([layer, allowed]) =>
      forbid(
        `layers-of-${layer}`,
        { path: `^src/${layer}/` },
        { path: '^src/', pathNot: `^src/(${[layer, 'text', ...allowed].join('|')})/` },
      ),
    ),
    forbid(
      'exports-pass-the-guard',
      { pathNot: '^src/workspace/exports/' },
      { path: '^src/workspace/exports/write-atomically' },
    ),
    forbid(
      'only-the-workspace-opens-its-store',
      { path: '^src/(cli|main|preload|renderer)/' },
      { path: '^src/workspace/store/(store|connection)' },
    ),
    forbid('no-cycles', {}, { circular: true }),
    forbid('every-folder-is-a-layer', { path: `^src/(?!(${Object.keys(LAYERS).join('|')})/)[^/]+/` }, {}),
  ],
  options: { ...options, tsPreCompilationDeps: true },
};
