import type { Component } from 'vue';
import type { PageName } from '../../main/settings/types';
import type { InstrumentId } from '../../workspace/types';

/** Instruments that the Overview can be narrowed to. `kind` heads its like in the menu: "Books", "Groups". */
export interface InstrumentGroup {
  kind: string;
  name: string;
  ids: InstrumentId[];
}

/** What a part of the product adds to the window. Each has a `feature.ts` that exports one by default. */
export interface Feature {
  /** With a title it is about the whole workspace, and stands in the top bar. */
  page?: { name: PageName; title?: string; component: Component };
  /** Called once, in a component's setup. It gives the count on the page's tab, where 0 shows nothing. */
  useBadge?: () => () => number;
  /** Called in the Overview's setup. */
  useGroups?: () => () => InstrumentGroup[];
  /** Above every page, also while the workspace is empty or cannot be opened. */
  banner?: Component;
  /** At the end of the Settings dialog. */
  settings?: Component;
}

const found = import.meta.glob<Feature>('../**/feature.ts', { eager: true, import: 'default' });

export const FEATURES: Feature[] = Object.values(found);
