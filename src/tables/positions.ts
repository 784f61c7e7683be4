import { MEASURE_LABELS } from '../engine/portfolio/ledger';
import type { BookRisk, Contribution, GroupRisk, PositionRisk, TailRisk } from '../engine/portfolio/types';
import { UNGROUPED } from '../format/book';
import type { TermId } from '../format/glossary';
import { bookScale } from './book';
import { isContract } from './contracts';
import { FOR_READING, type Column, type Table } from './table';
import type { Scale } from './writer';

type Part = { contribution: Contribution };
type Whole = Pick<BookRisk, 'asOf' | 'currency'> & { headline: { var: number } };

const byComponentVar = (a: Part, b: Part): number => b.contribution.var - a.contribution.var;

/** The `most` parts that move the VaR most either way, from the largest source to the largest hedge; and the rest. */
export function largestComponents<Row extends Part>(
  parts: Row[],
  most: number,
): { listed: Row[]; rest: Row[] } {
  const ranked = parts.toSorted((a, b) => Math.abs(b.contribution.var) - Math.abs(a.contribution.var));
  return { listed: ranked.slice(0, most).sort(byComponentVar), rest: ranked.slice(most) };
}

export function componentColumns({ headline }: Whole): Column<Part>[] {
  return [
    {
      label: 'Component VaR',
      unit: 'money',
      value: ({ contribution }) => contribution.var,
      csv: 'contribution_var',
      term: 'componentVar',
      emphasis: 'strong',
    },
    {
      label: 'Share',
      unit: 'share',
      value: ({ contribution }) => (headline.var > 0 ? contribution.var / headline.var : null),
      only: FOR_READING,
      bar: 'risk',
    },
    {
      label: 'Component ES',
      unit: 'money',
      value: ({ contribution }) => contribution.es,
      csv: 'contribution_es',
      term: 'componentVar',
    },
    {
      label: 'Component volatility',
      unit: 'money',
      value: ({ contribution }) => contribution.volatility,
      csv: 'contribution_volatility',
      only: ['sheet'],
    },
  ];
}

export function positionColumns(book: Whole): Column<PositionRisk>[] {
  return [
    {
      label: 'Instrument',
      unit: 'text',
      value: ({ instrument }) => instrument,
      csv: 'instrument',
      text: ({ label }) => label,
      tags: ({ expired }) => [expired && { text: 'Expired', tone: 'warning' }],
      note: ({ currency, asOf }, write) =>
        [currency !== book.currency && currency, asOf < book.asOf && `price of ${write.date(asOf)}`]
          .filter(Boolean)
          .join(', '),
    },
    {
      label: 'Group',
      unit: 'text',
      value: ({ group }) => group,
      csv: 'group',
      optional: true,
      emphasis: 'muted',
    },
    {
      label: 'Contract',
      unit: 'text',
      value: (row) => (isContract(row) ? row.label : null),
      csv: 'contract',
      only: ['sheet'],
      optional: true,
    },
    { label: 'Held in', unit: 'text', value: ({ currency }) => currency, only: ['sheet'] },
    { label: 'Price of', unit: 'date', value: ({ asOf }) => asOf, csv: 'as_of', only: ['sheet'] },
    {
      label: 'Value',
      unit: 'money',
      value: ({ value }) => value,
      csv: 'net',
      text: ({ value, dv01, perUnit }, write) =>
        value === null &&
        (dv01 === null ? `${write.money(perUnit ?? 0)} a point` : `DV01 ${write.money(dv01)}`),
    },
    {
      label: 'Exposure',
      unit: 'money',
      value: (row) => (isContract(row) ? row.exposure : null),
      text: ({ exposure }, write) => typeof exposure === 'number' && write.money(exposure),
      csv: 'exposure',
      optional: true,
    },
    { label: 'DV01', unit: 'money', value: ({ dv01 }) => dv01, csv: 'position_dv01', only: ['sheet'] },
    { label: 'P&L on a rise of one', unit: 'money', value: ({ perUnit }) => perUnit, only: ['sheet'] },
    {
      label: 'Standalone VaR',
      unit: 'money',
      value: ({ alone }) => alone.var,
      csv: 'alone_var',
      term: 'standaloneVar',
    },
    {
      label: 'Standalone ES',
      unit: 'money',
      value: ({ alone }) => alone.es,
      csv: 'alone_es',
      only: ['sheet'],
    },
    ...componentColumns(book),
  ];
}

export function positionTable(book: BookRisk, rows = book.positions): Table<PositionRisk> {
  return { rows, columns: positionColumns(book), scale: bookScale(book) };
}

export function groupTable(book: BookRisk): Table<GroupRisk> {
  return {
    rows: book.groups.toSorted(byComponentVar),
    scale: bookScale(book),
    columns: [
      { label: 'Group', unit: 'text', value: ({ group }) => group, text: ({ group }) => group ?? UNGROUPED },
      { label: 'Positions', unit: 'count', value: ({ count }) => count },
      // A group of levels alone has no value.
      ...(['gross', 'net'] as const).map((side): Column<GroupRisk> => ({
        label: side === 'gross' ? 'Gross' : 'Net',
        unit: 'money',
        value: (group) => group[side],
        text: ({ gross }, write) => gross === 0 && write.missing,
      })),
      ...componentColumns(book),
    ],
  };
}

type Component = { name: string; value: number };

/** Components of the VaR or the ES in brief, with bars. They add up to `total`. */
export function componentTable(
  noun: string,
  rows: Component[],
  total: number,
  scale: Scale,
): Table<Component> {
  return {
    rows,
    scale,
    columns: [
      { label: noun, unit: 'text', value: ({ name }) => name },
      { label: 'Component', unit: 'money', value: ({ value }) => value },
      {
        label: 'Share',
        unit: 'share',
        digits: 0,
        value: ({ value }) => value / total,
        emphasis: 'muted',
        bar: 'risk',
      },
    ],
  };
}

/** From the sum of the positions' standalone figures to the book's. */
export function diversificationTable(
  book: BookRisk,
  measure: keyof TailRisk,
): Table<Component & { term?: TermId }> {
  const [total, saved] = [book.headline[measure], book.diversification[measure]];
  const effect = saved < 0 ? 'Added by combining them' : 'Saved by diversification';
  return {
    rows: [
      { name: 'Sum of the standalone figures', value: total + saved, term: 'standaloneVar' },
      { name: effect, value: -saved, term: 'diversification' },
      { name: `The book’s ${MEASURE_LABELS[measure]}`, value: total },
    ],
    scale: bookScale(book),
    current: ({ term }) => !term,
    columns: [
      { label: 'Diversification', unit: 'text', value: ({ name }) => name },
      { label: 'Amount', unit: 'money', value: ({ value }) => value },
      {
        label: 'Share',
        unit: 'share',
        digits: 0,
        value: ({ value }) => value / (total + saved),
        emphasis: 'muted',
      },
    ],
  };
}
