// What may be loaded where, when the code runs. Imports of types alone do not count here.
import { forbid, options } from './.dependency-cruiser.js';

const NUMERICS =
  '^src/engine/(?!errors|labels|catalogue|calendar/|findings/(words|repairs)|.*(types|limits)\\.ts$)';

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
