import type { Mapping, MappingTarget } from '../../../engine/portfolio/matching/types';
import type { MappingChanges, NameRow } from '../../../workspace/books/types';

export function changesOf(edits: Map<string, MappingTarget | null>): MappingChanges {
  if (edits.size === 0) return {};
  return {
    mappings: [...edits].flatMap(([name, target]) => (target ? { name, ...target } : [])),
    unmapped: [...edits].flatMap(([name, target]) => (target ? [] : name)),
  };
}

export function storedNameRow({ name, ...target }: Mapping): NameRow {
  const match = { instrument: name, by: 'mapping', target } as const;
  return { name, otherName: null, size: null, match, isUnknown: false, isCash: false, reason: null };
}
