import { isWarning, warning } from '../../engine/findings/words';
import { instrumentsNeeded, prepareBook } from '../../engine/portfolio';
import type { BookLedgerRow } from '../../engine/portfolio/ledger';
import type { Book, BookRisk, BookState, Instrument } from '../../engine/portfolio/types';
import type { Warning } from '../../engine/types';
import { listNames } from '../../text';
import { toFailure } from '../failure';
import { nameKey } from '../names';
import type { BookFigures, BookRecord, BookSummary, Holdings } from '../store/books';
import type { Market } from './market';
import { keepOpen, OpenBook } from './open-book';
import type { OwnResult } from './types';

export type Definition = Pick<BookRecord, 'name' | 'source' | 'choices'>;

/** A book worked out, and not yet stored. */
export interface Computed {
  figures: Omit<BookFigures, 'openRow'>;
  summary: BookSummary;
  stamp: string;
  ledgerRow: Omit<BookLedgerRow, 'limits'>;
}

/** The share of the work that reading the prices takes. */
const LOADING = 0.4;

export function toBook(
  { name, choices }: Omit<Definition, 'source'>,
  { positions, label }: Pick<Holdings, 'positions' | 'label'>,
): Book {
  const { currency, ratesAgainst, ratesInverted } = choices;
  return { name, positions, source: label, currency, ratesAgainst, ratesInverted };
}

/** The state of the last close before `asOf`. */
function stateBefore(earlier: BookFigures | null, asOf: string): BookState | null {
  return [earlier?.state, earlier?.previous].find((state) => state && state.asOf < asOf) ?? null;
}

function heldIn(instruments: Instrument[], { positions }: Book): Instrument[] {
  const held = new Set(positions.map(({ instrument }) => nameKey(instrument)));
  return instruments.filter(({ series }) => held.has(nameKey(series.name)));
}

const lastDateOf = (instruments: Instrument[]): string =>
  instruments.map(({ series }) => series.dates?.at(-1) ?? '').reduce((a, b) => (a > b ? a : b), '');

function tradingDaysAfter(since: string, instruments: Instrument[]): number {
  const days = new Set<string>();
  for (const { series } of instruments) {
    const dates = series.dates ?? [];
    for (let at = dates.length - 1; at >= 0 && dates[at] > since; at--) days.add(dates[at]);
  }
  return days.size;
}

function failedUpdates(market: Market, used: string[]): Warning[] {
  const failed = used.filter((name) => market.failureOf(name) !== null);
  if (failed.length === 0) return [];
  const cause = failed.length === 1 ? ` ${market.failureOf(failed[0])}` : '';
  const message = `The last update of ${listNames(failed)} failed, so the book rests on the prices from before it.${cause}`;
  return [warning('holding-not-updated', message)];
}

function doubtOf(warnings: Warning[]): string | null {
  const [first, ...rest] = warnings.filter(isWarning);
  return first ? first.message + (rest.length > 0 ? ` (${rest.length} more)` : '') : null;
}

function ledgerRowOf(risk: BookRisk, held: Instrument[]): Computed['ledgerRow'] {
  const { asOf, currency, gross, net, headline, change } = risk;
  const outcome =
    change && change.profit !== null
      ? {
          since: change.since,
          days: tradingDaysAfter(change.since, held),
          profit: change.profit,
          var: change.previous.var,
        }
      : null;
  // One that had no price at the close before either has stopped trading, and is not waited for.
  const isWaiting =
    change !== null && risk.positions.some((held) => held.asOf < asOf && held.asOf >= change.since);
  return {
    ...{ asOf, currency, gross, net, var: headline.var, es: headline.es, volatility: risk.volatility.mean },
    outcome,
    warnings: [...new Set(risk.warnings.filter(isWarning).map(({ code }) => code))],
    ...(isWaiting && { open: true }),
  };
}

/** Works a book out from the market as it stands. `earlier` is what is stored of it, if anything. */
export function computeBook(
  market: Market,
  definition: Definition,
  holdings: Holdings,
  earlier: BookFigures | null,
  onProgress: (fraction: number) => void,
): Computed {
  const book = toBook(definition, holdings);
  const used = instrumentsNeeded(book, market.names);
  const instruments = market.load(used, (fraction) => onProgress(LOADING * fraction));
  const held = heldIn(instruments, book);
  const previous = stateBefore(earlier, lastDateOf(held));
  const isUsed = new Set(used);
  const sold = instrumentsNeeded(book, market.names, previous).filter((name) => !isUsed.has(name));
  instruments.push(...market.load(sold));
  const prepared = prepareBook(book, instruments, {
    previous,
    onProgress: (fraction) => onProgress(LOADING + (1 - LOADING) * fraction),
  });
  const open = keepOpen(book, new OpenBook(market, book, instruments, prepared));

  const own = prepared.risk();
  const risk: BookRisk = {
    ...own,
    // Simulated prices have dates, and lived through none of what happened on them.
    scenarios: definition.source.kind === 'example' ? [] : own.scenarios,
    warnings: [...failedUpdates(market, used), ...own.warnings],
  };
  const ownScenarios = definition.choices.scenarios.map((request): OwnResult => {
    try {
      return { request, scenario: open.scenario(request) };
    } catch (error) {
      const { name, message } = toFailure(error);
      if (name !== 'InputError') throw error;
      return { request, reason: message };
    }
  });
  const warnings = [...holdings.warnings, ...risk.warnings];
  const ledgerRow = ledgerRowOf({ ...risk, warnings }, held);
  const { asOf, currency, gross, net, headline, positions, change } = risk;
  return {
    figures: { holdings, risk, ownScenarios, state: prepared.state(), previous },
    summary: {
      ...{ asOf, currency, gross, net, var: headline.var, es: headline.es, used },
      positionCount: positions.length,
      previousVar: change?.previous.var ?? null,
      doubt: doubtOf(warnings),
      latest: held.find(({ series }) => series.dates?.at(-1) === asOf)?.series.name ?? '',
    },
    stamp: market.stamp(used),
    ledgerRow,
  };
}
