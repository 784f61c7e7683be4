import { setting, warning, words } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { brief } from '../cells/text';
import { AmbiguityError } from '../questions';
import type { ValueKind } from '../types';
import { LARGEST_DECIMAL, SMALLEST_PERCENT, usualSize } from './return-size';

/** What the file says about a column, beside its values. */
export interface KindHints {
  /** `percent` is a heading with that sign and no more to say, as a rate and a return may both have. */
  headedAs: 'price' | 'return' | 'level' | 'percent' | null;
  /** Certain: percent signs in the cells, or a workbook's percent format over decimals. */
  writtenAs: 'percent' | 'decimal' | null;
  /** Only a hint: headings and titles say "%" over decimals too. */
  mentionsPercent: boolean;
  /** Trading days from one value to the next. */
  stepDays: number;
}

/** What a column's own values say. The rest of its table may still settle what they leave open. */
export interface Verdict {
  kind: 'price' | 'return' | 'level' | null;
  unit: 'percent' | 'decimal' | null;
  /** See `usualSize`. */
  size: number;
  hints: KindHints;
}

const FEW_VALUES = 8;

/** A level near zero leaps about too, but keeps nearer to its last value than to its mean. */
export function isPersistent(values: number[], share = 1): boolean {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  let [steps, spread] = [0, 0];
  for (let index = 1; index < values.length; index++) {
    steps += Math.abs(values[index] - values[index - 1]);
    spread += Math.abs(values[index] - mean);
  }
  return steps <= share * spread;
}

/** A price stays near its last value. Returns leap about, and change sign. */
function judgeKind(values: number[], { headedAs, writtenAs }: KindHints): Verdict['kind'] {
  let count = 0;
  let negatives = 0;
  let leaps = 0;
  let previous = 0;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value === 0) continue;
    if (value < 0) negatives++;
    if (count++ > 0 && Math.abs(value - previous) > 0.3 * Math.max(Math.abs(value), Math.abs(previous)))
      leaps++;
    previous = value;
  }
  const saysReturn = headedAs === 'return' || headedAs === 'percent' || writtenAs !== null;
  const changesSign = negatives >= 0.1 * count && negatives <= 0.9 * count;
  if (headedAs === 'level')
    return count >= FEW_VALUES && changesSign && !isPersistent(values) ? null : 'level';
  if (count < FEW_VALUES) {
    if (saysReturn) return 'return';
    return headedAs === 'price' || (negatives === 0 && leaps * 2 < Math.max(1, count)) ? 'price' : null;
  }
  if (headedAs === 'percent' && (leaps < 0.3 * count || (count >= 50 && isPersistent(values, 0.4))))
    return 'level';
  if (leaps < 0.3 * count) return writtenAs ? null : 'price';
  if (saysReturn) return 'return';
  if (headedAs === 'price') return changesSign && leaps > 0.5 * count ? null : 'price';
  return changesSign && leaps > 0.5 * count ? 'return' : null;
}

export function judge(values: number[], hints: KindHints): Verdict {
  const size = usualSize(values);
  let unit = hints.writtenAs;
  const smallestPercent = (hints.mentionsPercent ? 0.05 : SMALLEST_PERCENT) * Math.sqrt(hints.stepDays);
  if (!unit && size >= smallestPercent) unit = 'percent';
  if (!unit && size < LARGEST_DECIMAL && !hints.mentionsPercent) unit = 'decimal';
  return { kind: judgeKind(values, hints), unit, size, hints };
}

/** The unit and size of a table that is mostly returns; null for any other. */
export function tableOfReturns(verdicts: Verdict[]): Pick<Verdict, 'unit' | 'size'> | null {
  const returns = verdicts.filter(({ kind }) => kind === 'return');
  if (returns.length * 2 < verdicts.length || verdicts.length < 2 || returns.length === 0) return null;
  const shared = (['percent', 'decimal'] as const).find(
    (unit) => returns.filter((other) => other.unit === unit).length * 2 > returns.length,
  );
  return {
    unit: shared ?? null,
    size: returns.map(({ size }) => size).sort((a, b) => a - b)[returns.length >> 1],
  };
}

const ANSWERS: { value: ValueKind; label: string }[] = [
  { value: 'price', label: 'Prices' },
  { value: 'percent', label: 'Returns in percent (1.5 is 1.5%)' },
  { value: 'decimal', label: 'Returns as decimals (0.015 is 1.5%)' },
  { value: 'level', label: 'A level, such as a yield' },
];

export function settleKind(
  verdict: Verdict,
  table: ReturnType<typeof tableOfReturns>,
  label: string,
  name: string,
  values: number[],
): ValueKind {
  const { kind, unit, size, hints } = verdict;
  // A risk-free rate is as smooth as a price, and gives itself away by being smaller than the returns beside it.
  const isRate = kind !== 'return' && table !== null && size < table.size && hints.headedAs !== 'price';
  if (kind && kind !== 'return' && (!isRate || hints.headedAs === 'level')) return kind;
  const examples = values.slice(0, 3).map(brief).join(', ');
  if (kind === null && !isRate) {
    const cause =
      hints.headedAs === 'level'
        ? 'they move like the changes of a level, and not like the level itself'
        : values.some((value) => value < 0)
          ? 'some are negative, which no price is'
          : 'they do not move as prices or returns do';
    throw new AmbiguityError(
      `${label}: it is ambiguous whether ${name} holds prices or returns, or a level (${examples}, …): ${cause}.`,
      {
        option: 'values',
        text: `What does ${name} hold? It starts ${examples}.`,
        answers: ANSWERS,
      },
    );
  }
  const settled = hints.writtenAs ?? (unit === 'percent' ? unit : (table?.unit ?? unit));
  if (settled) return settled;
  throw new AmbiguityError(
    `${label}: it is ambiguous whether the returns of ${name} (${examples}, …) are in percent or decimals.`,
    {
      option: 'values',
      text: `In what unit are the returns of ${name}? They start ${examples}.`,
      answers: ANSWERS.slice(1, 3),
    },
  );
}

/** A word on a reading that the values make unlikely, whether it was detected or given. */
export function doubtAbout(
  name: string,
  kind: ValueKind,
  verdict: Verdict,
  values: number[],
  isGiven: boolean,
): Warning | null {
  if (values.length < 20 || kind === 'level') return null;
  if (kind === 'price') {
    if (isGiven || !values.every((value) => Math.abs(value - 1) < 0.3)) return null;
    const crossings = values.filter((value, index) => (value - 1) * (values[index - 1] - 1) < 0).length;
    const text = `${name} was read as prices, but hovers about 1 as gross returns do. If it holds 1 + return, subtract the 1 in the file.`;
    return crossings > 0.35 * values.length ? warning('doubtful-values', text) : null;
  }
  const percent = verdict.size * (kind === 'decimal' ? 100 : 1);
  const isDoubtful = isGiven
    ? (verdict.kind === 'price' || verdict.kind === 'level') && verdict.size > 0.5
    : percent / Math.sqrt(verdict.hints.stepDays) > (kind === 'decimal' ? 4 : 15) ||
      (verdict.kind === 'return' && verdict.unit === 'decimal' && kind === 'percent');
  if (!isDoubtful) return null;
  const reading = kind === 'decimal' ? 'returns as decimals' : 'returns in percent';
  return warning(
    'doubtful-values',
    words`${name} was read as ${reading}, which makes a typical move ${Number(percent.toPrecision(2))}%. If that is wrong, say what it holds with ${setting('values')}.`,
  );
}
