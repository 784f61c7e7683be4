// What may be loaded where, when the code runs. Imports of types alone do not count here.
import { forbid, options } from './.dependency-cruiser.js';

/** Rules and words of the engine that a shell calls instead of copying them. None reaches a fit or a kernel. */
const RULES = [
  'errors|labels|catalogue|options|group-by|calendar/|.*(types|limits)\\.ts$',
  'findings/(words|repairs|moves/(spot|outliers))|numerics/sum|posterior/grade',
  'backtest/(assess|coverage|exceptions)|diagnostics/significance|comparison/ranking|risk/returns',
  'portfolio/(ledger|tile|holdings/(currencies|names)|matching/mappings|risk/large-book|scenarios/shock-text)',
  'contracts/(interest|written|curve/names|market/pair|option/symbol)',
  'fund/(settings|tree|exposure|rules)',
];
const NUMERICS = `^src/engine/(?!${RULES.join('|')})`;

export default {
  forbidden: [
    forbid(
      'no-node-in-engine-or-page',
      { path: '^src/(text|engine|format|charts|renderer)/' },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'electron-only-in-the-shell',
      { pathNot: '^src/(main|preload)/' },
      { path: 'node_modules/electron' },
    ),
    forbid(
      'only-channels-from-main',
      { path: '^src/(preload|renderer)/' },
      { path: '^src/main/', pathNot: '^src/main/ipc/channels' },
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
  options,
};
