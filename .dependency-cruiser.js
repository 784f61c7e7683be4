/** What each layer may import when it runs. Imports point towards the engine, never back. */
const LAYERS = {
  engine: [],
  imports: ['engine'],
  format: ['engine'],
  charts: ['engine', 'format'],
  reports: ['engine', 'format', 'charts'],
  workspace: ['engine', 'imports', 'format', 'reports'],
  runtime: [],
  cli: ['engine', 'imports', 'format', 'reports', 'workspace', 'runtime'],
  main: ['engine', 'imports', 'reports', 'workspace', 'preload'],
  preload: [],
  renderer: ['engine', 'imports', 'format', 'charts', 'reports', 'workspace', 'preload'],
};

const NUMERICS = '^src/engine/(?!errors|labels|.*types\\.ts$)';
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...Object.entries(LAYERS).map(([layer, allowed]) =>
      forbid(
        `layers-of-${layer}`,
        { path: `^src/${layer}/` },
        { path: '^src/', pathNot: `^src/(${[layer, ...allowed].join('|')})/` },
      ),
    ),
    forbid('no-cycles', {}, { circular: true }),
    forbid(
      'no-node-in-engine-or-page',
      { path: '^src/(engine|format|charts|renderer)/' },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'electron-only-in-the-shell',
      { pathNot: '^src/(main|preload)/' },
      { path: 'node_modules/electron' },
    ),
    forbid(
      'work-only-in-workers',
      { path: '^src/(main/index|preload/index|renderer/main)\\.ts$' },
      { reachable: true, path: [NUMERICS, '^src/imports/index', 'node_modules/@photostructure/sqlite'] },
    ),
    forbid(
      'no-network',
      { path: '^src/' },
      { dependencyTypes: ['core'], path: '^(https?2?|net|tls|dgram|dns)$' },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
