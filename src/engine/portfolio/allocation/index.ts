import { listNames } from '../../../text';
import { note, warning } from '../../findings/words';
import type { Warning } from '../../types';
import {
  labelOf,
  grossOf,
  isLinearHolding,
  pricersOf,
  resized,
  type Holding,
  type LinearHolding,
} from '../holdings/holdings';
import type { ResolvedBook } from '../holdings/resolved-book';
import { typicalMove } from '../market/calendar';
import { SCENARIO_DAYS } from '../market/filtered-scenarios';
import type { BookModel } from '../risk/book-model';
import { ALLOCATION_RULES, type Allocation, type AllocationRequest } from '../types';
import { boundsOf, refuse } from './bounds';
import { solve } from './solve';
import { tradesOf } from './trades';

/** With fewer days than this for each instrument, the least ES is largely an accident of those days. */
const DAYS_PER_INSTRUMENT = 10;
const TARGET_ROUNDS = 12;
/** Of the variance. Each trial is a fit, whose ascent in single precision leaves about so much noise. */
const TARGET_TOLERANCE = 2e-6;

export async function allocate(
  book: ResolvedBook,
  model: BookModel,
  request: AllocationRequest,
): Promise<Allocation> {
  const { rule, targetVolatility = null } = request;
  if (!ALLOCATION_RULES.includes(rule))
    refuse(`The rule must be one of ${ALLOCATION_RULES.join(', ')}, not ${rule}.`);
  if (targetVolatility !== null && !(targetVolatility > 0 && targetVolatility <= 1000))
    refuse(`The target volatility must be a percentage above 0 and at most 1000, not ${targetVolatility}.`);
  const canMove = (holding: Holding): holding is LinearHolding => {
    const factor = isLinearHolding(holding) && holding.linear.factor;
    return Boolean(factor && !factor.levelUnit && typicalMove(factor, book.day, book.daysPerYear) > 0);
  };
  const fixed = book.holdings.filter((holding) => !canMove(holding));
  const current = byInstrument(book.holdings.filter(canMove));
  const budget = grossOf(current);
  if (budget === 0)
    refuse(
      `${book.book.name} has no value to allocate: its positions are worth nothing, or are yields, other levels or cash, which stay as they are.`,
    );

  const gross = budget + grossOf(fixed);
  const bounds = boundsOf(book, current, request, budget / gross);
  const units = current.map((holding, i) => resized(holding, bounds[i].side * budget));
  const { sizes, converged } = await solve(rule, model, units, fixed, {
    lower: Float64Array.from(bounds, ({ lower }) => lower),
    upper: Float64Array.from(bounds, ({ upper }) => upper),
  });

  const annual = (100 * Math.sqrt(model.stepsPerYear)) / gross;
  const valuesAt = (multiple: number): number[] =>
    units.map((unit, i) => multiple * sizes[i] * unit.linear.size || 0);
  const tradesTo = (values: number[]): LinearHolding[] =>
    current.map((holding, i) => resized(holding, values[i] - holding.linear.size));
  const modelAt = (multiple: number): BookModel =>
    model.of([...model.pricers, ...pricersOf(tradesTo(valuesAt(multiple)))]);
  const multiple =
    targetVolatility === null
      ? 1
      : multipleFor(targetVolatility, (each) => annual * modelAt(each).volatility);
  const values = valuesAt(multiple);
  const [before, after] = [model, modelAt(multiple)].map(({ headline, volatility }) => ({
    ...headline,
    volatility,
    annualVolatility: annual * volatility,
  }));
  const days = Math.min(SCENARIO_DAYS, model.replay.history.count);
  const isThin = rule === 'min-es' && days < DAYS_PER_INSTRUMENT * units.length;
  const wasFeasible = bounds.every(({ side, lower, upper }, i) => {
    const share = (side * current[i].linear.size) / budget;
    return share >= lower && share <= upper;
  });
  return {
    rule,
    positions: current.map(({ name, linear }, i) => ({
      instrument: name,
      current: linear.size,
      value: values[i],
      trade: values[i] - linear.size,
    })),
    trades: tradesOf(book, book.holdings.filter(canMove), tradesTo(values)),
    gross: values.reduce((sum, value) => sum + Math.abs(value), grossOf(fixed)),
    grossBefore: gross,
    before,
    after,
    warnings: warningsOf(
      fixed,
      converged,
      isThin,
      rule !== 'equal-risk' && multiple === 1 && wasFeasible && after.es > 1.01 * before.es,
    ),
  };
}

/** An instrument's holdings are netted, whatever their groups. Its trade goes to the largest of them. */
function byInstrument(holdings: LinearHolding[]): LinearHolding[] {
  const byName = new Map<string, { largest: LinearHolding; net: number }>();
  for (const holding of holdings) {
    const { largest = holding, net = 0 } = byName.get(holding.name) ?? {};
    const isLarger = Math.abs(holding.linear.size) > Math.abs(largest.linear.size);
    byName.set(holding.name, { largest: isLarger ? holding : largest, net: net + holding.linear.size });
  }
  return [...byName.values()].map(({ largest, net }) => resized(largest, net));
}

/** The variance is nearly a quadratic in the multiple. Its largest root is refined by Newton's steps. */
function multipleFor(target: number, volatilityAt: (multiple: number) => number): number {
  const [rest, half, whole] = [0, 0.5, 1].map((multiple) => volatilityAt(multiple) ** 2);
  const own = 2 * (whole - 2 * half + rest);
  const shared = whole - rest - own;
  let multiple = (-shared + Math.sqrt(shared ** 2 + 4 * own * (target ** 2 - rest))) / (2 * own);
  if (!(multiple > 0))
    refuse(
      `The positions that stay as they are have a volatility of ${Math.sqrt(rest).toFixed(1)}% a year, so the book cannot come down to ${target}%. Raise the target.`,
    );
  for (let round = 0; round < TARGET_ROUNDS; round++) {
    const excess = volatilityAt(multiple) ** 2 - target ** 2;
    if (Math.abs(excess) < TARGET_TOLERANCE * target ** 2) break;
    multiple = Math.max(multiple / 2, multiple - excess / (2 * own * multiple + shared));
  }
  return multiple;
}

function warningsOf(fixed: Holding[], converged: boolean, isThin: boolean, isRiskier: boolean): Warning[] {
  const kept = listNames([...new Set(fixed.map(labelOf))], { shown: 10 });
  return [
    ...(converged
      ? []
      : [
          warning(
            'allocation-not-converged',
            'The search ended before it had met the rule, so these values meet it only roughly. Instruments that cancel each other can cause this.',
          ),
        ]),
    ...(isThin
      ? [
          warning(
            'allocation-few-days',
            'The least ES rests on few bad days for so many instruments, and will not hold out of sample. Least variance is steadier.',
          ),
        ]
      : []),
    ...(isRiskier
      ? [
          note(
            'allocation-riskier',
            'The rule is met over the last 1,000 days at today’s volatilities. The VaR weighs the last weeks most, and is higher for these values than for today’s.',
          ),
        ]
      : []),
    ...(fixed.length > 0
      ? [
          note(
            'not-allocated',
            `Levels, contracts, cash and prices that never move stay as they are: ${kept}.`,
          ),
        ]
      : []),
  ];
}
