import { setting, warning, words } from '../../engine/findings/words';
import type { LevelUnit, Warning } from '../../engine/types';
import { fold } from '../cells/text';

// Tested against folded text, in which `_`, `.` and the humps of `bondYield` have become spaces.
const BASIS_POINTS =
  /\b(basis ?points?|basispunkte?|points? de base|puntos basicos|bps)\b|(?:[([]|\bin )bp\b/;
export const PERCENT = /%|\b(per ?cent|pct|prozent|pour ?cent|por ?c[ie]+nto)\b/;
const YIELD = /\b(yields?|yld|ytm|ytw|umlaufs?rendite|zinssatz)\b|利回り|利率|[债債].*收益率|金利|금리/;
const RATE =
  /\b((interest|swap|policy|repo|deposit|funds|overnight|bill|zero|par|bank|mortgage) rates?|libor|euribor|sofr|sonia|estr|eonia|saron|tibor|hibor|shibor|breakeven)\b/;
const SPREAD = /\b(spreads?|oas)\b|\b\d+ ?(y|yr|year) cds\b|\bcds \d+ ?(y|yr|year)/;
/** A maturity, alone or after an issuer: `10 Yr`, `3M`, `Bund 2Y`. `3M` alone is also a company, at a higher price. */
const TENOR =
  /^((us|ust|treasury|bund|gilt|jgb|oat|btp|govt|swap|irs|ois|de|gb|uk|jp|fr|it) ?)?\d{1,2}( 5)?[ -]?(y|yr|years?|m|mo|months?|wk|weeks?)( (treasury|bund|gilt|swap|t-bill))?$/;
/** A maturity among other words, one of which is for a rate: `EUR swap 5Y`, `Rendite 10 Jahre`. */
const MATURITY = /\b\d{1,2}[ -]?(y|yr|years?|m|mo|months?|j|jahre?|ans?|anos|anni)\b/;
const OF_A_MATURITY =
  /\b(swaps?|irs|ois|treasury|t-?bill|bund|gilt|jgb|oat|btp|govt|rendite|zins|taux|rendement|rendimi?ento|tasa|tasso)\b/;
/** The symbols of yields and spreads at FRED, Yahoo, Bloomberg and Reuters. */
const RATE_SYMBOL =
  /^(DGS\d+(MO)?|GS\d+M?|DTB\d+(WK|YR)?|DFII\d+|T\d+Y(\d+[YM]|IE|FF)|DFF|FEDFUNDS|EFFR|SOFR|ESTR|YT[MW]|BAML[CH]0A\w+|\^(IRX|FVX|TNX|TYX)|(USGG|GDBR|GUKG|GJGB)\d+(YR|M)?( Index)?|[A-Z]{2}\d+[YM]T=RR)$/;
/** Swaps, deposits and benchmark bonds under the codes of terminals. Their like can be a price, so the values must fit. */
const RATE_CODE = new RegExp(
  `^(${[
    /(US|EU|BP|JY|SF|CD|AD|ND|SK|NK|DK|HD|SD|KW|PZ|CK|HF|SA|MP|EE|YC)(SW|SA|SO|OS|FS|DR)[A-Z]{0,3}(\d{1,4}[A-Z]?|[A-L])( [A-Z]{3,4})? (Curncy|CURNCY)/,
    /GT([A-Z]{3})?(II)?\d{1,2}[YM]?R? (Govt|GOVT)/,
    /((US|BP|JY|SF|EE)00\d\d[MW]|EUR0\d\d[MW]|(GFRN|GBTPGR|GSPG|GCAN|GACGB|GSWISS|GNTH|GSPT|GIND|GCNY|USGGBE|USGGT)\d{1,2}(YR?)?|(SOFRRATE|ESTRON|SONIO.N|FDTR|FEDL01)) (Index|INDEX)/,
    /[A-Z]{3}(A[BM]\d[A-Z]|SB\d[A-Z]|SROIS|OIS|IRS|EST)\d{1,2}[YM]=[A-Z]{0,4}|[A-Z]{3}\d{1,2}[YM](OIS|D|FSR)=[A-Z]{0,4}/,
    /(TVC:)?(US|DE|GB|JP|FR|IT|ES|CA|AU|CH|CN|IN)\d\d(Y|MY)|D?SWP\d{1,2}|IRLTLT01\w+/,
  ]
    .map(({ source }) => source)
    .join('|')})( (PX_LAST|PX_MID|Last Price))?$`,
);
const CREDIT_SPREAD = /\b(oas|cds|credit|swap|[zgi] spread)\b/;
/** Things with a price that are named after a yield or a spread. */
const PRODUCT =
  /\b(etf|etn|etp|ucits|funds?(?! rate)|fonds|trust|portfolio|index|idx|futures?|nav|inc|corp|plc|ltd|llc|co|sa|ag|nv|holdings?|group|shares?|ishares|spdr|vanguard|acc|dist|total return|tr|price|strategy|opportunit\w+|income|plus)\b/;
const STYLE =
  /\b(high|hi|dividend|div|shareholder|enhanced|cash flow|premium|emerging|global|real estate)[ -]yield\b/;
const USUAL_YIELD_PERCENT = 20;
const LARGEST_YIELD_PERCENT = 100;
/** A yield that never passes this, with no percent sign, may as well be written as a decimal. */
const SMALLEST_YIELD_PERCENT = 0.25;

const asWords = (text: string): string =>
  fold(text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').replace(/[_.]/g, ' '));

function medianSize(values: number[]): number {
  const stride = Math.ceil(values.length / 200);
  const sizes = values.filter((_, index) => index % stride === 0).map(Math.abs);
  return sizes.sort((a, b) => a - b)[sizes.length >> 1];
}

export const couldBeRate = (values: number[]): boolean => medianSize(values) < USUAL_YIELD_PERCENT;

export const hasMaturity = (heading: string): boolean => MATURITY.test(asWords(heading));

const isRateOfMaturity = (text: string): boolean =>
  MATURITY.test(text) && OF_A_MATURITY.test(text) && !PRODUCT.test(text) && !/\b(fx|returns?)\b/.test(text);

/** Whether a heading says yield, spread or basis points, and is not the name of a fund or a company. */
export function namesLevel(heading: string, values: number[]): boolean {
  if (RATE_SYMBOL.test(heading) || (RATE_CODE.test(heading) && couldBeRate(values))) return true;
  // Alone and in capitals, YLD, OAS and BPS are tickers.
  if (/^\^?[A-Z]{0,4}([. :-][A-Z]{1,2})?( Equity)?$/.test(heading)) return false;
  const text = asWords(heading);
  if (BASIS_POINTS.test(text)) return true;
  if (TENOR.test(text.replace(/ ?\(?%\)?$/, '')))
    return heading === '3M' ? medianSize(values) < 7 : couldBeRate(values);
  if (isRateOfMaturity(text) && couldBeRate(values)) return true;
  const isNamed = YIELD.test(text.replace(STYLE, '')) || RATE.test(text);
  if (!isNamed && !SPREAD.test(text)) return false;
  if (PERCENT.test(text) || /\b(oas|yield to \w+|(index|corp|fund) (yield|spread)|spread)\W*$/.test(text))
    return true;
  // "Yield10 Bioscience" has no such word; "YieldMax TSLA" has it only by its hump.
  if (PRODUCT.test(text) || /^Yield\p{Lu}/u.test(heading)) return false;
  return SPREAD.test(text) || medianSize(values) < LARGEST_YIELD_PERCENT / 2;
}

/** Whether the lines above a table say that it is one of yields or rates, and its values could be such. */
export function titlesLevel(title: string, values: number[]): boolean {
  const isOfRates = (line: string): boolean => {
    const text = asWords(line);
    return (
      line.length < 100 && (YIELD.test(text.replace(STYLE, '')) || RATE.test(text)) && !PRODUCT.test(text)
    );
  };
  return (
    title !== '' && title.split('\n').some(isOfRates) && !/fund|etf|nav/i.test(title) && couldBeRate(values)
  );
}

/** The unit that a heading, or else the title above it, gives a level. */
export function levelUnitOf(headings: string[], title: string, values: number[]): LevelUnit {
  const [own, above] = [asWords(headings.join(' ')), asWords(title)];
  for (const text of [own, above]) {
    if (BASIS_POINTS.test(text) || /\bbp$/.test(text)) return 'basis-points';
    if (PERCENT.test(text)) return 'percent';
  }
  const text = `${own} ${above}`;
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const isCredit = CREDIT_SPREAD.test(text) && SPREAD.test(text);
  if (isCredit && medianSize(values) > 25) return 'basis-points';
  const isRate =
    headings.some(
      (heading) => RATE_SYMBOL.test(heading) || RATE_CODE.test(heading) || TENOR.test(asWords(heading)),
    ) ||
    (isRateOfMaturity(own) && !SPREAD.test(own)) ||
    YIELD.test(text) ||
    RATE.test(text) ||
    (isCredit && medianSize(values) < 8);
  return isRate && largest > SMALLEST_YIELD_PERCENT && largest < LARGEST_YIELD_PERCENT ? 'percent' : 'plain';
}

export function levelAsPrice(name: string): Warning {
  return warning(
    'doubtful-values',
    words`${name} is read as a price, though it is named like a yield or a spread, whose risk is in its changes and not in its returns. If it is one, read it again with ${setting('values', 'level')}.`,
  );
}
