import { limitUses, MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import type { BookRisk, Scenario } from '../../../engine/portfolio/types';
import { changeParts, scenarioDates, UNGROUPED } from '../../../format/book';
import { format, named } from '../elements';
import { markup, type Content, type Markup } from '../markup';
import type { BookView } from './view';

/** A change of less than this share of the VaR counts as none. */
const STEADY = 0.005;

export function verdictOn({ risk, row, rounded, findings }: BookView): Markup {
  const uses = limitUses(risk.headline, row.limits);
  const passed = uses.filter(({ share }) => share > 1);
  const doubt = findings.warnings.length > 0 && ' Read the warnings before relying on that.';
  if (passed.length > 0) {
    const excesses = passed.map(
      ({ measure, figure, limit }) => `its ${MEASURE_LABELS[measure]} limit by ${rounded(figure - limit)}`,
    );
    return markup`<p class="verdict against">The book is over ${excesses.join(', and ')}.</p>`;
  }
  const verdict =
    uses.length > 0
      ? `The book is inside its ${uses.length > 1 ? 'limits' : 'limit'}, with ${rounded(uses[0].limit - uses[0].figure)} of ${MEASURE_LABELS[uses[0].measure]} to spare.`
      : `On one day in a hundred the book loses more than ${rounded(risk.headline.var)}.`;
  return markup`<p class="verdict">${verdict}${doubt}</p>`;
}

export function lossInWords({ risk, rounded }: BookView): string {
  const { headline, gross, diversification, positions } = risk;
  // A level has no value, so the gross of a book that holds one is not all that is at risk.
  const isValued = gross > 0 && positions.every(({ value }) => value !== null);
  const share = isValued ? `, ${format.percent((100 * headline.var) / gross)} of the gross value` : '';
  const longer = risk.risk.findLast(({ horizon, level }) => horizon > 1 && level === 0.99);
  return [
    `There is a 1 in 100 chance of losing more than ${rounded(headline.var)} on the next day${share}`,
    longer ? `, or ${rounded(longer.var)} over ${longer.horizon} days.` : '.',
    positions.length > 1 && diversification.var > 0
      ? ` Taken one by one, the positions would risk ${rounded(headline.var + diversification.var)} in a day.`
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
  return markup`The largest single source is ${named(instrument)}, with ${format.percent((100 * contribution.var) / headline.var, 0)} of the VaR.`;
}

export function stressInWords({ risk: { stressed, scenarios }, rounded }: BookView): Content {
  const [worst] = scenarios.filter(({ profit }) => profit < 0).sort((a, b) => a.profit - b.profit);
  if (!worst && !stressed) return null;
  return [
    worst && markup`The worst scenario, ${named(scenarioName(worst))}, loses ${rounded(-worst.profit)}. `,
    stressed &&
      `In its worst year, ${format.date(stressed.from)} to ${format.date(stressed.to)}, the book's VaR would be ${rounded(stressed.var)}.`,
  ];
}

export function scenarioName(scenario: Scenario): string {
  return scenario.kind === 'period' || scenario.kind === 'day'
    ? scenarioDates(format, scenario)
    : scenario.name;
}

interface Source {
  name: string;
  value: number;
}

/** The `most` largest contributions to the VaR, the last of them being the rest: by group, if any, and by position. */
export function sourcesOf(
  { groups, positions }: BookRisk,
  most: number,
): { noun: string; parts: Source[] }[] {
  const byPosition = positions.map(({ instrument, contribution }) => ({
    name: instrument,
    value: contribution.var,
  }));
  if (groups.length < 2) return [{ noun: 'Position', parts: largest(byPosition, most) }];
  const byGroup = groups.map(({ group, contribution }) => ({
    name: group ?? UNGROUPED,
    value: contribution.var,
  }));
  return [
    { noun: 'Group', parts: largest(byGroup, most / 2 + 2) },
    { noun: 'Position', parts: largest(byPosition, most / 2 + 1) },
  ];
}

function largest(all: Source[], most: number): Source[] {
  const parts = all.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const rest = parts.length > most ? parts.splice(most - 1) : [];
  parts.sort((a, b) => b.value - a.value);
  if (rest.length === 0) return parts;
  return [
    ...parts,
    { name: `${format.integer(rest.length)} others`, value: rest.reduce((sum, { value }) => sum + value, 0) },
  ];
}
