// Shocks that name no series: `vol` moves every implied volatility, and `curve` every curve. `vol:NAME` and
// `curve:NAME` move one.
import { listNames } from '../../../text';
import { curveNameOf, tenorOf } from '../../contracts/curve/names';
import { OptionPricer } from '../../contracts/option/pricer';
import type { ResolvedBook } from '../holdings/resolved-book';
import type { RiskFactor } from '../market/risk-factor';
import type { ScenarioSet } from '../seam';
import type { Shock } from '../types';
import { readShock, refuse, went, type FactorShock } from './shock-move';
import { wideShockOf } from './shock-text';

const LARGEST_POINTS = 500;

interface ContractShocks {
  /** The moves of the curves' tenors. */
  tenors: FactorShock[];
  volatilityShift: NonNullable<ScenarioSet['volatilityShift']>;
  interestShift: NonNullable<ScenarioSet['interestShift']>;
  /** The implied volatilities that are given their move, and so do not follow other shocks. */
  settled: Set<RiskFactor>;
  /** What each shock does, in words. */
  descriptions: Map<Shock, string>;
}

const fold = (name: string): string => name.trim().toLowerCase();

export function readContractShocks(book: ResolvedBook, shocks: Shock[]): ContractShocks {
  const tenors = new Map<RiskFactor, FactorShock>();
  const points = new Map<string | null, number>();
  const curveMoves: { name: string | null; basisPoints: number }[] = [];
  const descriptions = new Map<Shock, string>();
  const seen = new Set<string>();
  // One that is named wins over the move of all.
  for (const shock of shocks.toSorted((a, b) => a.instrument.length - b.instrument.length)) {
    const wide = wideShockOf(shock.instrument, book.names);
    if (!wide) continue;
    const key = `${wide.kind} ${fold(wide.name ?? '')}`;
    if (seen.has(key)) refuse(`${shock.instrument} is named twice. Give it one move.`);
    seen.add(key);
    if (wide.kind === 'vol') {
      const size = volatilityPoints(book, shock, wide.name);
      points.set(wide.name && fold(wide.name), size);
      const subject = wide.name ? `The implied volatility of ${wide.name}` : 'Every implied volatility';
      descriptions.set(shock, `${subject} ${went(size, ' points')}`);
    } else {
      for (const factor of tenorsOf(book, wide.name))
        tenors.set(factor, readShock(book, { ...shock, instrument: factor.name }));
      const size = shock.unit === 'bp' ? shock.move : 100 * shock.move;
      curveMoves.push({ name: wide.name, basisPoints: size });
      descriptions.set(shock, `${wide.name ? `The curve ${wide.name}` : 'Every curve'} ${went(size, ' bp')}`);
    }
  }
  const pointsOf = (underlying: string, implied: RiskFactor): number | undefined =>
    points.get(fold(underlying)) ?? points.get(fold(implied.name)) ?? points.get(null);
  const settled = optionsOf(book).filter(
    ({ underlying, implied }) => pointsOf(underlying.name, implied) !== undefined,
  );
  return {
    tenors: [...tenors.values()],
    volatilityShift: (underlying, implied) => (points.size > 0 && pointsOf(underlying, implied)) || 0,
    interestShift: ({ name, instrument }) =>
      (curveMoves.findLast((curve) => isOfCurve(curve.name, name, instrument.source))?.basisPoints ?? 0) /
      1e4,
    settled: new Set(settled.map(({ implied }) => implied)),
    descriptions,
  };
}

const optionsOf = ({ holdings }: ResolvedBook): OptionPricer[] =>
  holdings.map(({ pricer }) => pricer).filter((pricer) => pricer instanceof OptionPricer);

function volatilityPoints(
  book: ResolvedBook,
  { instrument, move, unit }: Shock,
  name: string | null,
): number {
  const size = unit === 'bp' ? move / 100 : move;
  if (!(Math.abs(size) <= LARGEST_POINTS))
    refuse(`The move of ${instrument} is not a usable number of points.`);
  if (name && !optionsOf(book).some(({ underlying }) => fold(underlying.name) === fold(name)))
    book.factor(name, 'The shock');
  return size;
}

/** Whether a series is a tenor of the named curve, or without a name of any. */
function isOfCurve(name: string | null, series: string, source?: string | null): boolean {
  const curve = tenorOf(series)?.curve;
  const known = [curve, source].map((each) => each && fold(curveNameOf(each)));
  return curve !== undefined && (name === null || known.includes(fold(curveNameOf(name))));
}

/** The yields that the book rests on, of one curve or of all. */
function tenorsOf(book: ResolvedBook, name: string | null): RiskFactor[] {
  const held = book.factors.filter(
    ({ name: series, levelUnit, instrument }) =>
      levelUnit && levelUnit !== 'plain' && isOfCurve(name, series, instrument.source),
  );
  if (name === null || held.length > 0 || book.names.some((series) => isOfCurve(name, series))) return held;
  const curves = [...new Set(book.names.flatMap((series) => tenorOf(series)?.curve ?? []))];
  const others = curves.length > 0 ? ` Its curves: ${listNames(curves, { quoted: true, shown: 8 })}.` : '';
  return refuse(`The book has no curve named ${listNames([name], { quoted: true })}.${others}`);
}
