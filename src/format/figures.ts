import { MISSING, type Format } from './locale';
import { ahead, measureOf, type Measure, type SeriesKind, type VolatilityUnit, unitScale } from './measure';

export type { SeriesKind };

type Maybe = number | null | undefined;

/** The engine's VaR and ES, with their shares of the position where the series is a price. */
interface Losses {
  var: number;
  es: number;
  share?: { var: number; es: number } | null;
}

/** The figures of one series as people read them. Every value is given in the engine's own unit. */
export interface Figures extends Measure {
  /** A size with its unit: "1.23%", "10.4 bp", "2.31 points". */
  amount(value: Maybe): string;
  /** A return or a change, with its sign. */
  move(value: Maybe): string;
  /** One period's volatility, stated by the period or by the year. */
  volatility(value: Maybe, unit: VolatilityUnit): string;
  /** The same by the year: a price's with one decimal, unless that would hide it. */
  annual: (value: number) => string;
  /** An interval's ends: "14.20% – 19.85%", "61.2 – 80.4 bp". */
  volatilityRange(band: { q05: number; q95: number }, unit: VolatilityUnit): string;
  /** The same in fewer digits, for where room is short: "14 to 20%", "0.89 to 1.32%". */
  roughRange(band: { q05: number; q95: number }, unit: VolatilityUnit): string;
  /** "annualised", or "daily", "weekly" or "monthly". */
  volatilityLabel(unit: VolatilityUnit): string;
  /** "1 day", "4 weeks". */
  horizon(periods: number): string;
  /** "Next day", "Next month", "Next 66 days". */
  ahead(periods: number): string;
  /** The VaR or ES of a `RiskDetail`: a price's as a share of the position, a level's in its unit. */
  tailLoss(losses: Losses, measure: 'var' | 'es'): string;
}

/** Three significant digits, and no fewer than the whole number's. */
function levelDecimals(value: number): number {
  return value === 0 ? 1 : Math.max(0, Math.min(8, 2 - Math.floor(Math.log10(Math.abs(value)))));
}

export function figuresOf(format: Format, kind: SeriesKind): Figures {
  const measure = measureOf(kind);
  const { isLevel, period, unit, scale } = measure;
  const { daysPerYear } = kind;

  function amount(value: Maybe): string {
    if (typeof value !== 'number' || !Number.isFinite(value)) return MISSING;
    if (!isLevel) return format.percent(value);
    return `${format.number(value * scale, levelDecimals(value * scale))}\u00a0${unit}`;
  }
  const volatility: Figures['volatility'] = (value, by) =>
    amount((value ?? NaN) * unitScale(by, daysPerYear));

  return {
    ...measure,
    amount,
    move: (value) => (Number.isFinite(value) && Number(value) > 0 ? '+' : '') + amount(value),
    volatility,
    annual(value) {
      const yearly = value * unitScale('annual', daysPerYear);
      return isLevel || yearly < 1 ? amount(yearly) : format.percent(yearly, 1);
    },
    volatilityRange: ({ q05, q95 }, by) =>
      `${volatility(q05, by).replace(isLevel ? `\u00a0${unit}` : '', '')} – ${volatility(q95, by)}`,
    roughRange({ q05, q95 }, by) {
      const [low, high] = [q05, q95].map((value) => value * scale * unitScale(by, daysPerYear));
      const decimals = Math.max(0, levelDecimals(low) - 1);
      const end = isLevel ? `${format.number(high, decimals)}\u00a0${unit}` : format.percent(high, decimals);
      return `${format.number(low, decimals)} to ${end}`;
    },
    volatilityLabel: (by) => (by === 'annual' ? 'annualised' : period.adjective),
    horizon: (periods) => format.count(periods, period.noun),
    ahead: (periods) => ahead(periods, kind),
    tailLoss: (losses, which) => amount((isLevel ? losses : losses.share)?.[which]),
  };
}
