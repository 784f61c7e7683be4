import { limitUses, MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import { changeParts } from '../../../format/book';
import { stressTestName } from '../../../tables/book';
import { format, named } from '../elements';
import { markup, type Content, type Markup } from '../markup';
import type { BookView } from './view';

/** A change of less than this share of the VaR counts as none. */
const STEADY = 0.005;

export function verdictOn({ risk, row, rounded, findings, period }: BookView): Markup {
  const uses = limitUses(risk.headline, row.limits);
  const breached = uses.filter(({ share }) => share > 1);
  const caveat = findings.warnings.length > 0 && ' Read the warnings before relying on that.';
  if (breached.length > 0) {
    const excesses = breached.map(
      ({ measure, figure, limit }) => `its ${MEASURE_LABELS[measure]} limit by ${rounded(figure - limit)}`,
    );
    return markup`<p class="verdict against">The book breaches ${excesses.join(', and ')}.</p>`;
  }
  const verdict =
    uses.length > 0
      ? `The book is inside its ${uses.length > 1 ? 'limits' : 'limit'}, with ${rounded(uses[0].limit - uses[0].figure)} of ${MEASURE_LABELS[uses[0].measure]} to spare.`
      : `On one ${period} in a hundred the book loses more than ${rounded(risk.headline.var)}.`;
  return markup`<p class="verdict">${verdict}${caveat}</p>`;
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

export function changeInWords({ risk: { change }, rounded }: BookView): string {
  if (!change) return 'There is no earlier close to compare with.';
  const { total, since, previous } = change;
  const least = STEADY * previous.var;
  const causes = changeParts(change)
    .filter(({ value }) => Math.abs(value) > least)
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
    .map(({ name, value }) => `${name.toLowerCase()} ${value > 0 ? '+' : ''}${rounded(value)}`);
  const move =
    Math.abs(total) <= least
      ? 'has hardly moved'
      : `${total > 0 ? 'rose' : 'fell'} by ${rounded(Math.abs(total))} from ${rounded(previous.var)}`;
  return `Since ${format.date(since)} the VaR ${move}${causes.length > 0 ? `: ${causes.join(', ')}` : ''}.`;
}

export function sourceInWords({ risk: { positions, headline } }: BookView): Content {
  if (positions.length < 2) return null;
  const { instrument, contribution } = positions.reduce((a, b) =>
    b.contribution.var > a.contribution.var ? b : a,
  );
  return markup`The largest component is ${named(instrument)}, with ${format.percent((100 * contribution.var) / headline.var, 0)} of the VaR.`;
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
