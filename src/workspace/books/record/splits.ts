// A split changes the price of a share and the number held. A file of positions may not know of it yet.
import { dayOf } from '../../../engine/calendar/days';
import { splitName } from '../../../engine/findings/repairs';
import { warning } from '../../../engine/findings/words';
import type { BookState, Instrument } from '../../../engine/portfolio/types';
import type { Warning } from '../../../engine/types';
import type { SeriesInput } from '../types';

const CODE = 'quantity-before-split';
/** The smallest usual split is 5:4. */
const SMALLEST_SPLIT = Math.log(1.2);
/** Calendar days. The quantity may be right after all, as when prices went from pence to pounds. */
const DAYS_WARNED = 14;

/** A book at one close, with its instruments under today's names. */
export interface Held {
  state: BookState;
  series: SeriesInput[];
}

function totalOf({ holdings }: BookState, name: string, field: 'size' | 'written'): number {
  return holdings.reduce((sum, each) => sum + (each.instrument === name ? (each[field] ?? NaN) : 0), 0);
}

/** The new shares for an old one, by how far the price has left the course that its returns account for. */
function ratioSince(earlier: SeriesInput, { series: { dates, values }, last }: Instrument): number {
  const start = (dates ?? []).findLastIndex((date) => date <= earlier.lastDate) + 1;
  const growth = Math.exp(values.slice(start).reduce((sum, value) => sum + value, 0) / 100);
  return ((earlier.price ?? NaN) * growth) / (last ?? NaN);
}

function newFinding(
  before: Held,
  now: Held,
  { id, name, price }: SeriesInput,
  instrument: Instrument,
): Warning | undefined {
  const earlier = before.series.find((each) => each.id === id);
  const ratio = earlier && !instrument.series.levelUnit ? ratioSince(earlier, instrument) : NaN;
  if (!(Math.abs(Math.log(ratio)) > SMALLEST_SPLIT)) return undefined;
  const quantity = totalOf(now.state, name, 'written');
  // A position that is given by its value keeps that value, whatever the price.
  const sizeChange = totalOf(now.state, name, 'size') / totalOf(before.state, name, 'size');
  const followsPrice =
    Math.abs(Math.log((sizeChange * (earlier?.price ?? NaN)) / (price ?? NaN))) < SMALLEST_SPLIT / 2;
  if (quantity !== totalOf(before.state, name, 'written') || !followsPrice) return undefined;
  const shown = Number(ratio.toPrecision(3));
  const text = `The prices of ${name} show a ${splitName(shown)} by ${now.state.asOf}, and the book still has the quantity from before it, ${quantity}. Its value and risk are then ${shown > 1 ? 'too small' : 'too large'}: the quantity should be about ${Number((quantity * shown).toPrecision(6))}. Correct the positions.`;
  return warning(CODE, text, { dates: [now.state.asOf], figures: { instrumentId: id, quantity, ratio } });
}

/** Of the quantities that have stayed the same across a split. One that was found earlier is repeated while it does. */
export function splitWarnings(
  before: Held & { warnings: Warning[] },
  now: Held,
  instruments: Instrument[],
): Warning[] {
  const byName = new Map(instruments.map((instrument) => [instrument.series.name, instrument]));
  const known = new Map(
    before.warnings.filter(({ code }) => code === CODE).map((each) => [each.figures?.instrumentId, each]),
  );
  return now.series.flatMap((input): Warning | never[] => {
    const [earlier, instrument] = [known.get(input.id), byName.get(input.name)];
    if (!earlier || earlier.figures?.quantity !== totalOf(now.state, input.name, 'written'))
      return (instrument && newFinding(before, now, input, instrument)) ?? [];
    const age = dayOf(now.state.asOf) - dayOf(earlier.dates?.[0] ?? now.state.asOf);
    return { ...earlier, severity: age > DAYS_WARNED ? 'note' : 'warning' };
  });
}
