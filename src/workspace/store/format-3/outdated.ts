import type { Migration } from '../migration';

/** The stored figures of every `auto` until now are those of its first form. */
export const OUTDATED: Migration = [
  `
  UPDATE instruments SET summary = json_set(summary, '$.isOutdated', json('true'))
  WHERE iif(json_valid(summary), summary ->> '$.model.variance', NULL) = 'auto';
  `,
];
