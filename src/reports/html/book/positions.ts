import type { Contribution, PositionRisk } from '../../../engine/portfolio/types';
import { UNGROUPED } from '../../../format/book';
import { shorten } from '../../../text';
import { format, named, note, section, table, type Column } from '../elements';
import type { Content, Markup } from '../markup';
import { bars, type BookView } from './view';

/** About two pages. The spreadsheets hold every position. */
const MOST_LISTED = 80;
/** From this size on, amounts in full would leave the names no room. */
const LARGEST_IN_FULL = 1e9;
const LONGEST_GROUP = 28;

type Part = { contribution: Contribution };

const byContribution = (a: Part, b: Part): number => b.contribution.var - a.contribution.var;

function forTables(view: BookView): BookView {
  const isLarge = Math.max(view.risk.gross, view.risk.headline.es) >= LARGEST_IN_FULL;
  return isLarge ? { ...view, money: (value) => view.money(value, true) } : view;
}

function contributionColumns(parts: Part[], { money, risk }: BookView): Column<Part>[] {
  const bar = bars(
    parts.map(({ contribution }) => contribution.var),
    (value) => (value < 0 ? 'gain' : ''),
  );
  return [
    { heading: '', kind: 'bars', cell: ({ contribution }) => bar(contribution.var) },
    { heading: 'Part of VaR', cell: ({ contribution }) => money(contribution.var) },
    {
      heading: 'Share',
      cell: ({ contribution }) => format.percent((100 * contribution.var) / risk.headline.var, 1),
    },
    { heading: 'Part of ES', cell: ({ contribution }) => money(contribution.es) },
  ];
}

export function groupSection(book: BookView): Content {
  const view = forTables(book);
  const groups = view.risk.groups.toSorted(byContribution);
  if (groups.length < 2) return null;
  return section(
    'Groups',
    view,
    table(groups, [
      { heading: 'Group', kind: 'text', cell: ({ group }) => named(group ?? UNGROUPED) },
      { heading: 'Positions', cell: ({ count }) => format.integer(count) },
      { heading: 'Gross', cell: ({ gross }) => view.money(gross || null) },
      { heading: 'Net', cell: ({ gross, net }) => view.money(gross ? net : null) },
      ...contributionColumns(groups, view),
    ]),
    'long',
  );
}

function sizeOf({ value, dv01, perUnit }: PositionRisk, { money }: BookView): string {
  if (value !== null) return money(value);
  return dv01 === null ? `${money(perUnit)} a point` : `DV01 ${money(dv01)}`;
}

export function positionSection(book: BookView): Markup {
  const view = forTables(book);
  const { risk, money } = view;
  const ranked = risk.positions.toSorted(
    (a, b) => Math.abs(b.contribution.var) - Math.abs(a.contribution.var),
  );
  const rest = ranked.splice(MOST_LISTED);
  const listed = ranked.sort(byContribution);
  const name = ({ instrument, asOf }: PositionRisk): Content => [
    named(instrument),
    asOf < risk.asOf && ` (${format.date(asOf)})`,
  ];
  const restVar = rest.reduce((sum, { contribution }) => sum + contribution.var, 0);
  return section(
    'Positions',
    view,
    [
      table(listed, [
        { heading: 'Instrument', kind: 'text', cell: name },
        risk.groups.length > 1 && {
          heading: 'Group',
          kind: 'text',
          cell: ({ group }) => named(shorten(group ?? '', LONGEST_GROUP)),
        },
        { heading: 'Value', cell: (position) => sizeOf(position, view) },
        { heading: 'VaR alone', cell: ({ alone }) => money(alone.var) },
        ...contributionColumns(listed, view),
      ]),
      note([
        `The parts add up to the book's 1-day 99% VaR of ${money(risk.headline.var)} and its 97.5% ES of ${money(risk.headline.es)}. `,
        rest.length > 0 &&
          `The ${format.count(rest.length, 'smaller part')} not listed make ${money(restVar)} of the VaR; an XLSX or CSV report lists them all. `,
        listed.some(({ asOf }) => asOf < risk.asOf) && 'A date marks a price that is older than the book.',
      ]),
    ],
    'long',
  );
}
