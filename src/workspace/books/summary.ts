// A book as it stands: the figures of its last close, with what holds only for now.
import { isWarning, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listNames } from '../../text';
import type { BookSummary, PresentFigures, RecordState } from '../store/books';
import type { ComputedDay } from './compute';
import type { Market } from './market';
import { lastCloseOf } from './record/calendar';
import { latest } from './record/timeline';

function trialInWords(market: Market, ended: string[], asOf: string): string | null {
  if (ended.length === 0) return null;
  const date = latest(ended.map((name) => market.historyOf(name)?.endedOn));
  const effect =
    date === asOf ? 'these figures are of that date' : `these figures of ${asOf} lack the later prices`;
  return `The fit of ${listNames(ended)} was told to end on ${date}, so ${effect}, and they are not recorded. The next update takes in the later prices.`;
}

function doubtOf(warnings: Warning[]): string | null {
  const [first, ...rest] = warnings.filter(isWarning);
  return first ? first.message + (rest.length > 0 ? ` (${rest.length} more)` : '') : null;
}

export function totalsOf({
  risk,
  holdings,
  fund,
}: Pick<PresentFigures, 'risk' | 'holdings' | 'fund'>): Omit<BookSummary, 'latest' | 'used'> {
  const { asOf, currency, gross, net, headline, positions, change } = risk;
  return {
    ...{ asOf, currency, gross, net, var: headline.var, es: headline.es },
    positionCount: positions.length,
    previousVar: change?.previous.var ?? null,
    fund: fund && {
      nav: fund.nav,
      limitChecks: fund.limitChecks.filter(({ status }) => status !== 'ok'),
      rules: fund.rules,
    },
    doubt: doubtOf([...holdings.warnings, ...risk.warnings]),
  };
}

interface Circumstances {
  /** The instruments whose fit ends early. */
  trial: string[];
  isRecorded: boolean;
  /** The date of the newest positions, which may be after the last close. */
  newestPositions?: string;
}

function positionsAhead(asOf: string, { isRecorded, newestPositions = asOf }: Circumstances): Warning[] {
  const message = `The positions of ${newestPositions} await that day's prices. These figures are of those held on ${asOf}.`;
  return isRecorded && newestPositions > asOf ? [warning('positions-ahead', message)] : [];
}

export function presentOf(
  market: Market,
  { figures: ofRun, row, used, traded }: ComputedDay,
  record: RecordState,
  circumstances: Circumstances,
): { figures: PresentFigures; summary: BookSummary } {
  const ended = trialInWords(market, circumstances.trial, row.asOf);
  const warnings = [
    ...(ended ? [warning('ended-early', ended)] : []),
    ...positionsAhead(row.asOf, circumstances),
    ...ofRun.risk.warnings,
  ];
  // The run keeps the choices and the P&L.
  const figures = { ...ofRun, choices: undefined, pnl: undefined, risk: { ...ofRun.risk, warnings }, record };
  const lastClose = lastCloseOf(market, traded);
  const watched = record.watched.flatMap(({ id }) => market.nameOf(id) ?? []);
  const summary: BookSummary = {
    ...totalsOf(figures),
    used,
    watched: [...new Set([...used, ...traded, ...watched])],
    latest: traded.find((name) => lastCloseOf(market, [name]) === lastClose) ?? '',
    hasLooseNames: hasLooseNames(figures.risk),
    hasGaps: record.unrecorded.length > 0,
    isOutsideRecord: !circumstances.isRecorded,
    endedEarly: ended,
  };
  return { figures, summary };
}

/** A contract takes up a curve or a series of implied volatility as soon as there is one. */
const hasLooseNames = ({ notModelled, matches, positions }: PresentFigures['risk']): boolean =>
  Boolean(notModelled?.length || matches?.length) ||
  positions.some(({ type = '' }) => ['call', 'put', 'forward', 'bond'].includes(type));
