import { periodName } from '../../engine/calendar/periods';
import { RULES } from '../../engine/fund/rules';
import type { FundRisk } from '../../engine/fund/types';
import type { BookRisk } from '../../engine/portfolio/types';
import { replayNote, rulesNote } from '../../format/fund';
import {
  benchmarkTable,
  betaTable,
  exposureTable,
  isFund,
  limitTable,
  ruleTable,
  tenorTable,
} from '../../tables/fund';
import { plural } from '../../text';
import { block, wrap } from './layout';
import { fixed, money } from './numbers';
import { tableText } from './table';

export function navLine({ headline }: BookRisk, fund: FundRisk | null): string {
  if (!fund?.nav) return '';
  const { nav } = fund;
  const share = (amount: number): string => `${fixed((100 * amount) / nav, 2)}%`;
  return `NAV ${money(nav)}, of which the VaR is ${share(headline.var)} and the ES ${share(headline.es)}`;
}

export const limitsText = (book: BookRisk, fund: FundRisk | null): string =>
  fund ? tableText(limitTable(book, fund)) : '';

export function fundText(book: BookRisk, fund: FundRisk | null): string[] {
  if (!isFund(fund)) return [];
  const { rules } = fund;
  const days = fund.benchmark?.days ?? fund.betas?.days;
  return [
    tableText(exposureTable(book, fund, 'currency')),
    tableText(exposureTable(book, fund, 'type')),
    tableText(tenorTable(book, fund)),
    tableText(benchmarkTable(book, fund)),
    block(
      tableText(betaTable(book, fund)),
      !!days && wrap(replayNote(plural(days, periodName(book.basis.daysPerYear)))),
    ),
    rules
      ? block(
          RULES[rules.name].title,
          tableText(ruleTable(rules)),
          ...[...new Set(rules.checks.flatMap(({ remark }) => remark ?? [])), rulesNote(rules)].map((line) =>
            wrap(line),
          ),
        )
      : '',
  ];
}
