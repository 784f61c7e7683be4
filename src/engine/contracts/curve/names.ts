import { isCurrency } from '../../portfolio/holdings/currencies';

export interface Tenor {
  series: string;
  years: number;
  /** As `3M` or `10Y`. */
  label: string;
}

/** Series whose names differ only in their tenor. */
export interface CurveNames {
  /** What the names share, such as `UST`. */
  name: string;
  /** Where that tells it. */
  currency: string | null;
  /** The shortest first. */
  tenors: Tenor[];
}

/** The name of a curve whose series are bare tenors. */
export const UNNAMED_CURVE = 'Yield curve';

const LONGEST_TENOR = 100;
const UNITS_A_YEAR = { W: 52, M: 12, Y: 1 };
const TENOR =
  /(?<![\d.])(\d{1,3}(?:\.\d+)?)[ _-]?(w(?:eeks?|ks?)?|m(?:onths?|ths?|os?)?|y(?:ears?|rs?)?)(?![a-z])/i;
/** The codes of FRED, the Federal Reserve Board and Bloomberg, in which a bare number is years. */
const CODE_IN_YEARS = /^(DGS|DFII|GS|SVENY|SVENPY|GDBR|GUKG|GJGB)(\d{1,2})(?: index)?$/i;
const FILLER = /\b(?:par|yields?|rates?|index|percent|pct|bps?|close)\b|[^\p{L}\p{N}]+/giu;
/** These have tenors too, and are no interest rates. */
const OTHER_QUANTITY = /(?<![a-z])(?:iv|vix|vol|volatility|implied|spread|oas|cds)(?![a-z])/i;

const ISSUERS: [RegExp, string][] = [
  [/^(?:UST|US|DGS|DFII|GS|SVENP?Y|USGG|TREASUR(?:Y|IES)|SOFR)$/, 'USD'],
  [/^(?:BUNDS?|DE|GDBR|GERMANY|OAT|BTP|EURO|ESTR|EURIBOR|ECB)$/, 'EUR'],
  [/^(?:GILTS?|UK|GB|GUKG|SONIA)$/, 'GBP'],
  [/^(?:JGB|JP|GJGB|JAPAN)$/, 'JPY'],
];

/** What tells one curve from another in a series' or a file's name. */
export const curveNameOf = (text: string): string =>
  text
    .replace(/\.(?:csv|tsv|txt|xlsx?|parquet|json)$/i, '')
    .replace(FILLER, ' ')
    .replace(/ +/g, ' ')
    .trim();

/** The tenor that a series' name gives, as in `3m`, `10 Yr`, `DGS10` or `UST 2Y yield (%)`, and its curve's name. */
export function tenorOf(series: string): (Tenor & { curve: string }) | null {
  const spelt = series.replace(CODE_IN_YEARS, '$1 $2Y');
  const [written, count, unit] = TENOR.exec(spelt) ?? [];
  if (!written || OTHER_QUANTITY.test(spelt)) return null;
  const letter = unit[0].toUpperCase() as keyof typeof UNITS_A_YEAR;
  const years = Number(count) / UNITS_A_YEAR[letter];
  if (!(years > 0 && years <= LONGEST_TENOR)) return null;
  const curve = curveNameOf(spelt.replace(TENOR, ' ')) || UNNAMED_CURVE;
  return { series, years, label: `${Number(count)}${letter}`, curve };
}

/** Another issuer wins over "Treasury", as in "UK Treasury". */
const issuersCurrency = (parts: string[]): string | null =>
  ISSUERS.findLast(([pattern, code]) => parts.some((part) => part === code || pattern.test(part)))?.[1] ??
  null;

function currencyOf(curve: string): string | null {
  const parts = curve.toUpperCase().split(' ');
  return parts.find(isCurrency) ?? issuersCurrency(parts);
}

/** Only the main issuers are looked for, since a word such as "all" in a file's name is a currency's code too. */
export const currencyOfFile = (source: string): string | null =>
  issuersCurrency(
    curveNameOf(source.replace(/.*[\\/]/, ''))
      .toUpperCase()
      .split(' '),
  );

export function curvesAmong(names: string[]): CurveNames[] {
  const curves = new Map<string, CurveNames>();
  for (const series of names.toSorted()) {
    const found = tenorOf(series);
    if (!found) continue;
    const { curve: name, ...tenor } = found;
    const curve = curves.get(name.toLowerCase()) ?? { name, currency: currencyOf(name), tenors: [] };
    if (!curve.tenors.some(({ years }) => years === tenor.years)) curve.tenors.push(tenor);
    curves.set(name.toLowerCase(), curve);
  }
  for (const { tenors } of curves.values()) tenors.sort((a, b) => a.years - b.years);
  return [...curves.values()];
}
