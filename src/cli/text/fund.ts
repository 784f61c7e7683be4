import { RULES } from '../../engine/fund/rules';
import type { FundRisk } from '../../engine/fund/types';
import type { BookRisk } from '../../engine/portfolio/types';
import { rulesNote } from '../../format/fund';
import { isFund, limitTable, ruleTable, exposureSections } from '../../tables/fund';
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
  return [
    ...exposureSections(book, fund).map(({ tables, remark }) =>
      block(tables.map(([, table]) => tableText(table)).join('\n\n'), wrap(remark)),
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
