// A rate's name may say the opposite of its numbers, as JPY/USD at 150 does, and a central bank quotes some for 100 units.
import { listNames } from '../../../text';
import { note, warning } from '../../findings/words';
import type { Warning } from '../../types';
import type { QuotedRate } from '../holdings/currencies';
import type { Book, Instrument } from '../types';
import { factorBetween, typicalRate } from './typical-rates';

export interface RateReading {
  isInverted: boolean;
  /** How many units the series is the price of. */
  per: number;
  warnings: Warning[];
}

/** Within this factor of its usual level a rate is taken as it is named, and another reading must come closer than the next. */
const AS_NAMED = 2.5;
const FITS = 2;
const IMPLAUSIBLE = 20;
/** Only a currency that is worth little is quoted by the hundred. */
const SMALL_UNIT = 0.3;

export function readRate(
  { series, priced, paid }: QuotedRate,
  { last }: Instrument,
  book: Book,
): RateReading {
  const typical = typicalRate(priced, paid);
  const asNamed: RateReading = { isInverted: false, per: 1, warnings: [] };
  if (!last || !(factorBetween(last, typical) > AS_NAMED)) return asNamed;
  const name = listNames([series]);
  const said = `${name} stands at ${Number(last.toPrecision(5))}, which cannot be the ${paid} that one ${priced} buys`;
  const isOfTable = series.trim().length === 3;
  const inverse = {
    isInverted: true,
    per: 1,
    fits: factorBetween(1 / last, typical) < FITS,
    means: `the ${priced} that one ${paid} buys`,
  };
  const bundles = [100, 1000].map((per) => ({
    isInverted: false,
    per,
    fits: typical < SMALL_UNIT && factorBetween(last / per, typical) < FITS,
    means: `the ${paid} that ${per.toLocaleString('en-US')} ${priced} buy`,
  }));
  const [first, second] = (
    isOfTable && book.ratesInverted ? [...bundles, inverse] : [inverse, ...bundles]
  ).filter(({ fits }) => fits);
  if (!first) {
    const message = `${said}, yet it is used so. Check that it is that exchange rate, and in those units.`;
    return factorBetween(last, typical) > IMPLAUSIBLE
      ? { ...asNamed, warnings: [warning('rate-implausible', message)] }
      : asNamed;
  }
  // A table is quoted one way throughout, and its rates near 1 give no such sign.
  const doubt =
    isOfTable && first.isInverted
      ? ' If the whole table is that way up, say so, since its other rates are then wrong.'
      : second
        ? ` It could also be ${second.means}. If so, give the series for one unit, under a name such as ${priced}${paid}.`
        : '';
  const finding = (doubt ? warning : note)(
    first.isInverted ? 'rate-upside-down' : 'rate-per-hundred',
    `${said}. It is read as ${first.means}.${doubt}`,
  );
  return { isInverted: first.isInverted, per: first.per, warnings: [finding] };
}
