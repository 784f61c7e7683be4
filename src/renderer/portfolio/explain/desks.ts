import { groupBy } from '../../../engine/group-by';
import { UNGROUPED } from '../../../format/book';

/** Parts by desk, which is the first step of a group's path; or by whole groups, where all lie under one desk. */
export function byDesk<Part extends { group: string | null }>(
  parts: Part[],
): [name: string, parts: Part[]][] {
  const desks = groupBy(parts, ({ group }) => group?.split('/')[0] ?? UNGROUPED);
  return [...(desks.size > 1 ? desks : groupBy(parts, ({ group }) => group ?? UNGROUPED))];
}

export const sumOf = <Key extends string>(parts: Record<Key, number>[], key: Key): number =>
  parts.reduce((sum, part) => sum + part[key], 0);
