import { RULES } from '../../../engine/fund/rules';
import { EXPOSURE_NOTE, replayNote, rulesNote } from '../../../format/fund';
import {
  benchmarkTable,
  betaTable,
  exposureTable,
  isFund,
  limitTable,
  ruleTable,
  tenorTable,
} from '../../../tables/fund';
import type { Table } from '../../../tables/table';
import { format, note, section } from '../elements';
import type { Content } from '../markup';
import { pageTable } from '../table';
import type { BookView } from './view';

const ifAny = <Row>(table: Table<Row>): Content => table.rows.length > 0 && pageTable(table);

export function fundSections(view: BookView): Content {
  const { risk, fund, money, period } = view;
  if (!isFund(fund)) return null;
  const { nav, limitChecks, benchmark, betas, rules } = fund;
  const days = benchmark?.days ?? betas?.days;
  return [
    limitChecks.length > 0 && section('Limits', view, pageTable(limitTable(risk, fund)), 'long'),
    section('Exposure', view, [
      ifAny(exposureTable(risk, fund, 'currency')),
      ifAny(exposureTable(risk, fund, 'type')),
      ifAny(tenorTable(risk, fund)),
      note([nav !== null && `The NAV is ${money(nav)}. `, EXPOSURE_NOTE]),
    ]),
    days !== undefined &&
      section(benchmark ? 'Benchmark and betas' : 'Betas', view, [
        ifAny(benchmarkTable(risk, fund)),
        ifAny(betaTable(risk, fund)),
        note(replayNote(format.count(days, period))),
      ]),
    rules &&
      section(`Rules: ${RULES[rules.name].title}`, view, [
        pageTable(ruleTable(rules)),
        note(rulesNote(rules)),
      ]),
  ];
}
