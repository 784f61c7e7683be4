import type { Component } from 'vue';
import { isContract } from '../../tables/contracts';
import { isFund } from '../../tables/fund';
import type { BookDetail } from '../../workspace/books/types';
import AllocateTab from './allocate/AllocateTab.vue';
import ContractsTab from './contracts/ContractsTab.vue';
import CorrelationsTab from './correlations/CorrelationsTab.vue';
import ExplainTab from './explain/ExplainTab.vue';
import FundTab from './fund/FundTab.vue';
import RulesTab from './fund/RulesTab.vue';
import HistoryTab from './history/HistoryTab.vue';
import StressTab from './stress/StressTab.vue';
import SummaryTab from './summary/SummaryTab.vue';
import WhatIfTab from './what-if/WhatIfTab.vue';

interface BookTab {
  id: string;
  title: string;
  /** It takes the `book`. */
  component: Component;
  /** Left out for a book that has nothing to show on it. */
  isFor?: (book: BookDetail) => boolean;
  /** It calculates from today's prices and positions, so a past day does not have it. */
  isLive?: true;
}

export const BOOK_TABS: BookTab[] = [
  { id: 'summary', title: 'Summary', component: SummaryTab },
  { id: 'explain', title: 'P&L and change', component: ExplainTab },
  {
    id: 'contracts',
    title: 'Contracts',
    component: ContractsTab,
    isFor: ({ risk }) => Boolean(risk.options ?? risk.curves),
  },
  {
    id: 'fund',
    title: 'Fund',
    component: FundTab,
    isFor: ({ fund, members }) =>
      !!fund && (!!members || fund.tree.some(({ path }) => path.includes('/')) || isFund(fund)),
  },
  { id: 'rules', title: 'Rules', component: RulesTab, isFor: ({ fund }) => Boolean(fund?.rules) },
  { id: 'correlations', title: 'Correlations', component: CorrelationsTab, isLive: true },
  { id: 'stress', title: 'Stress tests', component: StressTab },
  { id: 'what-if', title: 'What-if', component: WhatIfTab, isLive: true },
  { id: 'history', title: 'VaR history', component: HistoryTab },
  {
    id: 'allocate',
    title: 'Allocate',
    component: AllocateTab,
    isLive: true,
    isFor: ({ risk }) =>
      risk.positions.filter((held) => held.type !== 'cash' && !isContract(held)).length > 1 || !risk.options,
  },
];
