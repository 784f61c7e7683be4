import { RULES } from '../../../engine/fund/rules';
import { rulesNote } from '../../../format/fund';
import { isFund, limitTable, ruleTable, exposureSections } from '../../../tables/fund';
import { note, section } from '../elements';
import type { Content } from '../markup';
import { pageTable } from '../table';
import type { BookView } from './view';

export function fundSections(view: BookView): Content {
  const { risk, fund, money } = view;
  if (!isFund(fund)) return null;
  const { nav, limitChecks, rules } = fund;
  return [
    limitChecks.length > 0 && section('Limits', view, pageTable(limitTable(risk, fund)), 'long'),
    exposureSections(risk, fund).map(({ title, tables, remark }, at) =>
      section(title, view, [
        tables.map(([, table]) => pageTable(table)),
        note([at === 0 && nav !== null && `The NAV is ${money(nav)}. `, remark]),
      ]),
    ),
    rules &&
      section(`Rules: ${RULES[rules.name].title}`, view, [
        pageTable(ruleTable(rules)),
        note(rulesNote(rules)),
      ]),
  ];
}
