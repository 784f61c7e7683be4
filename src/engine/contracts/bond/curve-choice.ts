import { listNames } from '../../../text';
import { curveNameOf, UNNAMED_CURVE, type CurveNames } from '../curve/names';
import type { Listing } from '../market/listing';
import { refuse, type ContractRow } from '../row';

const HOW_TO_NAME = 'Add yield series whose names give their tenors, such as "UST 2Y" and "UST 10Y".';

const fold = (name: string): string => curveNameOf(name).toLowerCase();

/** The curve that the row names, or else the only one, or the only one in its currency. */
export function curveNamesOf(row: ContractRow, listing: Listing): CurveNames {
  const named = row.position.curve?.trim();
  if (named) return namedCurve(row, listing, named);
  const whole = listing.curves.filter(({ tenors }) => tenors.length > 1);
  const curves = whole.length > 0 ? whole : listing.curves;
  const fitting = curves.length > 1 ? curves.filter(({ currency }) => currency === row.currency) : curves;
  if (fitting.length === 1) return fitting[0];
  if (curves.length === 0)
    refuse(row, 'curve', `A bond is valued on a curve, and no series has a tenor. ${HOW_TO_NAME}`);
  return refuse(row, 'curve', `There are several curves. Name one: ${namesOf(curves)}.`);
}

const namesOf = (curves: CurveNames[]): string => listNames(curves, { shown: 8, quoted: true });

function namedCurve(row: ContractRow, { curves, names }: Listing, named: string): CurveNames {
  const series = names.find(named);
  const found =
    curves.find(({ name }) => fold(name) === fold(named)) ??
    curves.find(({ tenors }) => tenors.some((tenor) => tenor.series === series)) ??
    curves.find(({ currency }) => currency === named.toUpperCase());
  if (found) return found;
  const bare = curves.find(({ name }) => name === UNNAMED_CURVE);
  // Bare tenors are known by their file's name, which `checkCurveSource` compares once the series are at hand.
  if (bare && !series) return bare;
  return refuseCurve(row, curves, named);
}

function refuseCurve(row: ContractRow, curves: CurveNames[], named: string): never {
  const others = curves.length > 0 ? ` Or name one of these curves: ${namesOf(curves)}.` : '';
  return refuse(
    row,
    'curve',
    `The curve ${listNames([named], { quoted: true })} has no tenors. ${HOW_TO_NAME}${others}`,
  );
}

/** A curve of bare tenors answers only to the name of the file that they came from. */
export function checkCurveSource(
  row: ContractRow,
  curve: CurveNames,
  source: string | null | undefined,
): void {
  const named = row.position.curve?.trim();
  if (
    !named ||
    curve.name !== UNNAMED_CURVE ||
    curve.tenors.some(({ series }) => fold(series) === fold(named))
  )
    return;
  if (![UNNAMED_CURVE, source ?? UNNAMED_CURVE].some((name) => fold(name) === fold(named)))
    refuseCurve(row, [curve], named);
}
