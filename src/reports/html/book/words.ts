import { limitUses, MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import { inReport } from '../../../findings/wording/controls';
import { changeParts } from '../../../format/book';
import { stressTestName } from '../../../tables/book';
import type { DeskLine } from '../../../tables/desks';
import { listNames, shorten } from '../../../text';
import { bullets, format, named } from '../elements';
import { markup, type Content } from '../markup';
import type { BookView } from './view';

/** A change of less than this share of the VaR counts as none. */
const STEADY = 0.005;

const MOST_BREACHES = 3;
const MOST_PARTS = 3;
const LONGEST_NAME = 30;

/** Which desks breach a limit. Nothing where none has one. */
export function deskVerdict(desks: DeskLine[]): Content {
  const over = desks.filter(({ breaches, limitUsed }) => breaches.length > 0 || (limitUsed ?? 0) > 1);
  if (over.length > 0)
    return markup`<p class="verdict against">In breach of a limit: ${named(
      listNames(
        over.map(({ name }) => name),
        { shown: 6 },
      ),
    )}.</p>${bullets(
      over
        .flatMap(({ name, breaches }) =>
          breaches.map((breach) => markup`${named(name)}: ${inReport(breach, format)}`),
        )
        .slice(0, MOST_BREACHES),
      'plain against',
    )}`;
  return (
    desks.some(({ limitUsed }) => limitUsed !== null) &&
    markup`<p class="verdict">No book is in breach of a limit.</p>`
  );
}

export function verdictOn({ risk, row, desks, rounded, findings, period }: BookView): Content {
  const uses = limitUses(risk.headline, row.limits);
  const breached = uses.filter(({ share }) => share > 1);
  const caveat = findings.warnings.length > 0 && ' Read the warnings before relying on that.';
  const [own, ...under] = desks;
  if (
    own.breaches.length > breached.length ||
    under.some(({ limitUsed, breaches }) => (limitUsed ?? 0) > 1 || breaches.length > 0)
  )
    return deskVerdict(desks);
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
  const ofDesks = under.some(({ limitUsed }) => limitUsed !== null) && ' No desk is in breach of a limit.';
  return markup`<p class="verdict">${verdict}${ofDesks}${caveat}</p>`;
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
  const list = (parts: { name: string; value: number }[]): string =>
    parts
      .filter(({ value }) => Math.abs(value) > least)
      .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
      .slice(0, MOST_PARTS)
      .map(({ name, value }) => `${shorten(name, LONGEST_NAME)} ${signed(value, true)}`)
      .join(', ');
  const causes = list(changeParts(change).map(({ name, value }) => ({ name: name.toLowerCase(), value })));
  const names = list(
    (change.byPosition ?? []).map(({ instrument, trades, market }) => ({
      name: instrument,
      value: trades + market,
    })),
  );
  return markup`Since ${format.date(since)} the VaR ${move}${causes && `: ${causes}`}.${names && [' By name: ', named(names), '.']}`;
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
