// What the positions of the close before have made: the hypothetical P&L.
import { groupBy } from '../../../engine/group-by';
import { instrumentsNeeded, prepareBook } from '../../../engine/portfolio';
import type { BookLedgerRow } from '../../../engine/portfolio/ledger';
import { requoted } from '../../../engine/portfolio/risk/requoted';
import type { BookPnl, BookRisk, Instrument } from '../../../engine/portfolio/types';
import type { RunFigures } from '../../store/book-runs';
import { rateOn } from '../currency';
import { toBook } from '../definition';
import { isFaultOfBook } from '../fault';
import type { Market } from '../market';
import type { BookChoices, RunPnl, SeriesInput } from '../types';
import { calendarSeries, periodsBetween } from './calendar';
import type { Close } from './closes';

export interface Outcome {
  pnl: RunPnl;
  outcome: NonNullable<BookLedgerRow['outcome']>;
  /** The series that it rests on. */
  used: string[];
}

/** At the price that the earlier run used, so that a split, which rescales past prices, resizes no quantity. */
function fromPrice(instrument: Instrument, earlier: SeriesInput | undefined, since: string): Instrument {
  const { dates, values, levelUnit } = instrument.series;
  if (!dates || levelUnit || earlier?.price == null) return instrument;
  let move = 0;
  for (let at = dates.length - 1; at >= 0 && dates[at] > since; at--) move += values[at] / 100;
  return { ...instrument, last: earlier.price * Math.exp(move) };
}

function toRunPnl({ from, profit, causes, positions }: BookPnl, rate: number): RunPnl {
  const converted = (amounts: BookPnl['causes']): BookPnl['causes'] =>
    Object.fromEntries(
      Object.entries(amounts).map(([cause, amount]) => [cause, rate * amount]),
    ) as BookPnl['causes'];
  const parts = positions.map((part) => ({
    ...part,
    profit: rate * part.profit,
    causes: converted(part.causes),
  }));
  const groups = [...groupBy(parts, ({ group }) => group)].map(([group, members]) => ({
    group,
    profit: members.reduce((sum, member) => sum + member.profit, 0),
  }));
  return { since: from, profit: rate * profit, causes: converted(causes), groups, positions: parts };
}

/**
 * Null where those positions can no longer be valued, as when one of their instruments has been removed. After a
 * change of currency the P&L and the VaR are converted at one rate, so that an exception stays one.
 */
export function outcomeOn(
  date: string,
  { currency, positions }: Pick<BookRisk, 'currency' | 'positions'>,
  market: Market,
  previous: Close,
  { holdings, choices, risk }: RunFigures,
  presentChoices: BookChoices,
): Outcome | null {
  const since = previous.asOf;
  try {
    const book = toBook({ name: risk.name, choices }, holdings, market);
    const used = instrumentsNeeded(book, market.knownNames);
    const earlier = new Map(previous.series().map((input) => [input.id, input]));
    const instruments = used.flatMap((name) => {
      const history = market.historyOf(name);
      return history ? fromPrice(history.upTo(date), earlier.get(history.id), since) : [];
    });
    const rateBy = (rates: BookChoices): number | null =>
      rateOn(date, previous.row.currency, currency, market, rates);
    // Amounts that name no currency are relabelled with the book.
    const isRelabelled = holdings.positions.every((held) => !held.currency);
    const rate = rateBy(presentChoices) ?? rateBy(choices) ?? (isRelabelled ? 1 : null);
    if (rate === null) return null;
    const explained = prepareBook(book, instruments, { asOf: since }).pnlUntil(date);
    if (explained.positions.length < risk.positions.length) return null;
    const pnl = toRunPnl(
      currency === risk.currency ? requoted(explained, risk.positions, positions) : explained,
      rate,
    );
    const days = periodsBetween(market, calendarSeries(market, book), since, date);
    return { pnl, used, outcome: { since, days, profit: pnl.profit, var: rate * previous.row.var } };
  } catch (error) {
    if (isFaultOfBook(error)) return null;
    throw error;
  }
}
