import { RULES } from '../../engine/fund/rules';
import { rulesNote } from '../../format/fund';
import {
  benchmarkTable,
  betaTable,
  exposureTable,
  isFund,
  limitTable,
  ruleTable,
  tenorTable,
  treeTable,
} from '../../tables/fund';
import type { BookDigest, Row } from '../types';
import { sheetRows } from './table';

export function fundSheets({ risk, fund }: BookDigest): Record<string, Row[]> {
  if (!fund) return {};
  const Tree = sheetRows(treeTable(risk, fund));
  if (!isFund(fund)) return { Tree };
  const { rules } = fund;
  return {
    Tree,
    Limits: sheetRows(limitTable(risk, fund)),
    Exposure: [
      ...sheetRows(exposureTable(risk, fund, 'currency'), { By: 'currency' }),
      ...sheetRows(exposureTable(risk, fund, 'type'), { By: 'type' }),
      ...sheetRows(tenorTable(risk, fund), { By: 'tenor' }),
    ],
    Benchmark: sheetRows(benchmarkTable(risk, fund)),
    Betas: sheetRows(betaTable(risk, fund)),
    Rules: rules
      ? sheetRows(ruleTable(rules), { Rules: RULES[rules.name].title }).map((row) => ({
          ...row,
          Basis: rulesNote(rules),
        }))
      : [],
  };
}
