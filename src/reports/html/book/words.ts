import { RULES } from '../../../engine/fund/rules';
import { limitKey } from '../../../engine/fund/settings';
import type { RuleChecks } from '../../../engine/fund/types';
import { groupBy } from '../../../engine/group-by';
import { isBreach, limitUses, MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import { inReport } from '../../../findings/wording/controls';
import { changeParts, isWhole } from '../../../format/book';
import { stressTestName } from '../../../tables/book';
import type { DeskLine } from '../../../tables/desks';
import { listNames, shorten } from '../../../text';
import { bullets, format, named } from '../elements';
import { markup, type Content } from '../markup';
import { firstOf, type Cut } from './one-page';
import type { BookView } from './view';

/** A change of less than this share of the VaR counts as none. */
const STEADY = 0.005;

const MOST_PARTS = 3;
const LONGEST_NAME = 30;

const isInBreach = ({ breaches, limitUsed }: DeskLine): boolean => breaches.length > 0 || isBreach(limitUsed);

/** The breaches, and then the early warnings. */
function limitNotes(desks: DeskLine[], cut: Cut): Content {
  const notes = [
    ...desks.flatMap(({ name, breaches }) => breaches.map((text) => `${name}: ${text}`)),
    ...desks.flatMap(({ name, earlyWarnings }) =>
      earlyWarnings.map((text) => `Early warning for ${name}: ${text}`),
    ),
  ];
  const said = notes.map((text) => named(inReport(text, format)));
  return bullets(firstOf(said, cut.urgent, cut.hasAppendix), 'plain against');
}

/** Which desks breach a limit. Nothing where none has one. */
export function deskVerdict(desks: DeskLine[], cut: Cut): Content {
  const over = desks.filter(isInBreach).map(({ name }) => name);
  const verdict =
    over.length > 0
      ? markup`<p class="verdict against">In breach of a limit: ${named(listNames(over, { shown: 6 }))}.</p>`
      : desks.some(({ limitUsed }) => limitUsed !== null) &&
        markup`<p class="verdict">No limit is breached.</p>`;
  return [verdict, limitNotes(desks, cut)];
}

/** A book with no more than its own limits on VaR and ES is told how far it is from them. */
export function verdictOn(
  { risk, row, fund, desks, rounded, findings, period }: BookView,
  cut: Cut,
): Content {
  const hasOtherLimits =
    desks.slice(1).some(({ limitUsed }) => limitUsed !== null) ||
    fund?.limitChecks.some((check) => !['var', 'es'].includes(limitKey(check)));
  const uses = limitUses(risk.headline, row.limits);
  const breached = uses.filter(({ isBreached }) => isBreached);
  if (hasOtherLimits || desks[0].breaches.length > breached.length) return deskVerdict(desks, cut);
  if (breached.length > 0) {
    const excesses = breached.map(
      ({ measure, figure, limit }) => `its ${MEASURE_LABELS[measure]} limit by ${rounded(figure - limit)}`,
    );
    const { days = 1, since } = fund?.limitChecks.at(0) ?? {};
    const age = days > 1 && ` It has been in breach for ${days} closes, since ${format.date(since)}.`;
    return markup`<p class="verdict against">The book breaches ${excesses.join(', and ')}.${age}</p>`;
  }
  const verdict =
    uses.length > 0
      ? `The book is inside its ${uses.length > 1 ? 'limits' : 'limit'}, with ${rounded(uses[0].limit - uses[0].figure)} of ${MEASURE_LABELS[uses[0].measure]} to spare.`
      : `On one ${period} in a hundred the book loses more than ${rounded(risk.headline.var)}.`;
  const caveat = findings.warnings.length > 0 && ' Read the warnings before relying on that.';
  return [markup`<p class="verdict">${verdict}${caveat}</p>`, limitNotes(desks, cut)];
}

/** A threshold that has a consequence is no breach, and is told as what it is. */
function rulesInWords({ name, checks }: RuleChecks): string {
  const passed = checks.filter(({ breached }) => breached);
  const failed = passed.filter(({ consequence }) => !consequence).length;
  const unchecked = checks.filter((check) => check.unchecked).length;
  return [
    ` ${RULES[name].title}: ${failed > 0 ? `${format.count(failed, 'check is', 'checks are')} not met` : 'no check fails'}`,
    unchecked > 0 ? `, and ${unchecked} could not be made.` : '.',
    ...passed.flatMap(({ label, consequence }) =>
      consequence ? ` ${label}: over the threshold (${consequence}).` : [],
    ),
  ].join('');
}

/** Nothing for a book without a NAV. */
export function fundInWords({ fund, risk, rounded }: BookView): Content {
  if (!fund?.nav) return null;
  const { nav, benchmark, rules } = fund;
  return [
    `The VaR is ${format.percent((100 * risk.headline.var) / nav)} of the NAV of ${rounded(nav)}.`,
    benchmark &&
      markup` Against ${named(shorten(benchmark.name, LONGEST_NAME))}, the beta is ${format.number(benchmark.beta)}, the tracking error ${format.percent(benchmark.trackingError, 1)} and the relative VaR ${format.number(benchmark.relativeVar)}.`,
    rules && rulesInWords(rules),
  ];
}

export function lossInWords({ risk, rounded, period }: BookView): string {
  const { headline, gross, diversification, positions } = risk;
  // A level has no value, so the gross of a book that holds one is not all that is at risk.
  const isValued = gross > 0 && positions.every(({ value }) => value !== null);
  const share = isValued ? `, ${format.percent((100 * headline.var) / gross)} of the gross value` : '';
  const longer = risk.risk.findLast(({ horizon, level }) => horizon > 1 && level === 0.99);
  return [
    `There is a 1 in 100 chance of losing more than ${rounded(headline.var)} in the next ${period}${share}`,
    longer ? `, or ${rounded(longer.var)} over ${format.count(longer.horizon, period)}.` : '.',
    positions.length > 1 && diversification.var > 0
      ? ` The positions' standalone VaRs add up to ${rounded(headline.var + diversification.var)}.`
      : '',
  ].join('');
}

export function changeInWords({ risk: { change }, rounded, signed }: BookView): Content {
  if (!change) return 'There is no earlier close to compare with.';
  const { total, since, previous } = change;
  const least = STEADY * previous.var;
  const move =
    Math.abs(total) <= least
      ? 'has hardly moved'
      : `${total > 0 ? 'rose' : 'fell'} by ${rounded(Math.abs(total))} from ${rounded(previous.var)}`;
  const list = (parts: { name: string; value: number }[], sum: number): string => {
    const shown = parts
      .filter(({ value }) => Math.abs(value) > least)
      .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
      .slice(0, MOST_PARTS);
    const rest = shown.reduce((left, { value }) => left - value, sum);
    const hasRest = shown.length > 0 && Math.abs(rest) >= (isWhole(previous.var) ? 0.5 : 0.005);
    return [...shown, ...(hasRest ? [{ name: 'all else', value: rest }] : [])]
      .map(({ name, value }) => `${shorten(name, LONGEST_NAME)} ${signed(value, true)}`)
      .join(', ');
  };
  const { trades } = change;
  const market = total - (trades ?? 0);
  const causes = list(
    changeParts(change)
      .filter(({ name }) => name !== 'Trades')
      .map(({ name, value }) => ({ name: name.toLowerCase(), value })),
    market,
  );
  // An earlier release stored no trades apart from the values.
  const why =
    trades === undefined
      ? causes
      : `${trades === 0 ? 'no trades' : `trades ${signed(trades, true)}`}, market moves ${signed(market, true)}${causes && ` (${causes})`}`;
  const names = list(
    [...groupBy(change.byPosition ?? [], ({ instrument }) => instrument)].map(([name, parts]) => ({
      name,
      value: parts.reduce((sum, { trades, market }) => sum + trades + market, 0),
    })),
    total,
  );
  return markup`Since ${format.date(since)} the VaR ${move}${why && `: ${why}`}.${names && [' By name: ', named(names), '.']}`;
}

export function stressInWords({
  risk: { stressed, scenarios, worstDays },
  rounded,
  period,
}: BookView): Content {
  const [worst] = [...scenarios, ...worstDays]
    .filter(({ profit }) => profit < 0)
    .sort((a, b) => a.profit - b.profit);
  if (!worst && !stressed) return null;
  return [
    worst &&
      markup`The worst stress test, ${named(stressTestName(worst, format, period))}, loses ${rounded(-worst.profit)}. `,
    stressed &&
      `The stressed VaR, on the year from ${format.date(stressed.from)} to ${format.date(stressed.to)}, is ${rounded(stressed.var)}${stressed.isBelowToday ? ', which is below today’s' : ''}.`,
  ];
}

export function greeksInWords({ risk: { options }, rounded }: BookView): string {
  if (!options) return '';
  const { delta, gamma, vega, theta } = options.greeks;
  return `With the holdings in their underlyings, the options have a delta of ${rounded(delta)}, a gamma of ${rounded(gamma)} for 1%, a vega of ${rounded(vega)} a point and a theta of ${rounded(theta)} a day.`;
}
