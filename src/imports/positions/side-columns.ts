// Columns whose headings give them no field, but that would change the meaning of the rows if they were ignored.
import { note } from '../../engine/findings/words';
import { readCurrency } from '../../engine/portfolio/holdings/currencies';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { fold, quote } from '../cells/text';
import { AmbiguityError } from '../questions';
import { distinctCount, isUsed, type FieldColumns } from './columns';
import { currencyCode } from './currencies';
import { scaleOf } from './headings';
import { isAccountType, SHORT_FLAG } from './kinds';
import { type Column, columnsWithRole, type PositionsTable, rankAs } from './table';
import type { PositionField, PositionsOptions } from './types';
import { OTHER_SUBJECT } from './vocabulary';

export interface SideColumns {
  /** Further names of each instrument, such as its ISIN. */
  aliases: Column[];
  /** All that say what kind of contract a row is. */
  types: Column[];
  underlying: Column | undefined;
  /** Marks a row as a summary or as one of its lots. */
  detail: Column | undefined;
  weight: Column | undefined;
  /** Where each is listed, in a table of quantities that has no other way to tell their currencies. */
  exchange: Column | undefined;
  /** Gives each row's unit, such as thousands. */
  unit: Column | undefined;
  /** The one currency in which every value is given, where a column says so. */
  valueCurrency: Column | undefined;
  /** Further parts of a size, such as pledged shares or the short side. */
  addends: { field: 'value' | 'quantity'; column: Column; sign: 1 | -1 }[];
  notes: Warning[];
}

type IsOpen = (field: PositionField) => boolean;

const HELD_APART = /pledge|discrepan|blocked|locked|frozen|lent|on loan|\bt\+?1\b|unsettled/i;

function askWhether(
  table: PositionsTable,
  column: Column,
  field: PositionField,
  yes: string,
  no: string,
): never {
  const line = table.grid.line(table.headerRow ?? table.rows[0]);
  const cells = listSome([...new Set(column.sample)], quote);
  throw new AmbiguityError(
    `${table.label}, row ${line}: the column ${quote(column.heading)} holds ${cells}, and may give each position's ${field}.`,
    {
      option: 'columns',
      text: `Does ${quote(column.heading)} give each position's ${field}?`,
      answers: [
        { value: `${field}=${column.heading}`, label: yes },
        { value: `${field}=none`, label: no },
      ],
    },
  );
}

const majorCodes = ({ sample }: Column): Set<string> =>
  new Set(sample.map((text) => readCurrency(currencyCode(text, 'any') ?? text).code));

/** Sets the position's currency, and gives the column of the one currency that the values are in, if there is such. */
function settleCurrencies(
  table: PositionsTable,
  layout: FieldColumns,
  chosen: PositionsOptions['columns'] = {},
): Column | undefined {
  const free = table.columns.filter((column) => column.holdsCurrencies && !isUsed(layout, column));
  const { currency } = layout;
  if (currency) {
    const own = majorCodes(currency);
    const named = free.filter((column) => rankAs(column, 'currency') !== undefined);
    const differing = named.filter((column) => [...majorCodes(column)].some((code) => !own.has(code)));
    if (chosen.currency !== undefined || own.size > 1 || differing.length === 0)
      return named.find((column) => rankAs(column, 'currency') === 0 && majorCodes(column).size === 1);
    layout.currency = differing[0];
    return currency;
  }
  if (chosen.currency !== undefined || table.headerRow === null) return undefined;
  const [column] = free.filter(
    ({ heading, roles, isConverted }) =>
      roles.length === 0 &&
      !isConverted &&
      (/^fx(?: code)?$/i.test(heading) || !OTHER_SUBJECT.test(fold(heading))),
  );
  const fallback = free.find((each) => majorCodes(each).size > 1 && rankAs(each, 'instrument') === undefined);
  if (column && /^(?:fx(?: code)?|denomination|denom|iso(?: code)?)$/i.test(column.heading))
    layout.currency = column;
  else if (column ?? fallback)
    askWhether(table, column ?? fallback, 'currency', 'Yes, use it', 'No, leave it out');
  return undefined;
}

function settleSide(table: PositionsTable, layout: FieldColumns): void {
  const holdsSides = ({ sample, heading }: Column): boolean =>
    sample.some((text) => /^(?:s|short)$/i.test(text)) &&
    sample.every((text) => /^(?:l|s|long|short)$/i.test(text)) &&
    // A tax lot is long-term or short-term.
    !/term|period|tax|horizon|duration|size|cap\b/i.test(heading);
  const column = table.columns.find(
    (each) => holdsSides(each) && (each === layout.type || !isUsed(layout, each)),
  );
  if (!column) {
    layout.side = table.columns.find(
      ({ heading, sample }) =>
        SHORT_FLAG.test(heading) && sample.every((text) => /^(?:y|yes|true|x|n|no|false)$/i.test(text)),
    );
    return;
  }
  if (column !== layout.type && !column.sample.some((text) => text.length > 1))
    askWhether(table, column, 'side', 'Yes, S is short', 'No, leave it out');
  if (column === layout.type) layout.type = undefined;
  layout.side = column;
}

/** A column of funds parts the books. One of accounts is only pointed out, since a person's accounts are one book. */
function settleBook(table: PositionsTable, layout: FieldColumns): Warning[] {
  const several = (role: 'fund' | 'account'): Column | undefined =>
    columnsWithRole(table, role).find((column) => !isUsed(layout, column) && distinctCount(column) > 1);
  const [fund, account] = [several('fund'), several('account')];
  if (fund && layout.instrument) {
    const { instrument } = layout;
    const cellsOf = (row: number): string[] =>
      [fund, instrument].map(({ index }) => String(table.grid.cell(row, index)));
    const pairs = new Map(
      table.rows
        .map(cellsOf)
        .filter((cells) => cells.every(Boolean))
        .map((cells) => [cells.join('\n'), cells]),
    );
    const counts = [0, 1].map((side) => new Set([...pairs.values()].map((cells) => cells[side])).size);
    // One name for each instrument is that instrument's own, as in a list of funds held.
    if (counts.some((count) => count < pairs.size)) layout.book = fund;
    else if (fund.index < instrument.index && fund.sample.every((name) => !name.includes(' ')))
      askWhether(table, fund, 'book', 'Yes, a book for each', 'No, one book');
  }
  if (!account || layout.book) return [];
  const message = `${table.label}: the rows of ${distinctCount(account)} accounts are added up into one book. For a book of each, choose ${quote(account.heading)} as the Book column.`;
  return [note('accounts-added', message)];
}

function addendsOf(table: PositionsTable, layout: FieldColumns): SideColumns['addends'] {
  return (['value', 'quantity'] as const).flatMap((field): SideColumns['addends'] => {
    const others = columnsWithRole(table, field).filter(
      (column) => column.isNumeric && !isUsed(layout, column),
    );
    const twinOf = (from: RegExp, to: string): Column | undefined =>
      table.columns.find(
        (column) =>
          (column.isNumeric || column.isEmpty) &&
          !isUsed(layout, column) &&
          fold(column.heading) === fold(layout[field]?.heading ?? '').replace(from, to),
      );
    const long = twinOf(/short/, 'long');
    const short = long ? layout[field] : twinOf(/long/, 'short');
    if (long) layout[field] = long;
    if (short) return [{ field, column: short, sign: -1 }];
    if (!/available|free/i.test(layout[field]?.heading ?? '')) return [];
    return others
      .filter(({ heading }) => HELD_APART.test(heading))
      .map((column) => ({ field, column, sign: 1 }));
  });
}

function aliasesOf(table: PositionsTable, layout: FieldColumns): Column[] {
  return columnsWithRole(table, 'instrument').filter(
    (column) =>
      !column.isEmpty &&
      !isUsed(layout, column) &&
      !column.holdsCurrencies &&
      (['underlying', 'quantity'] as const).every(
        (role) => rankAs(column, role) === undefined || !(column.isNumeric || role === 'underlying'),
      ) &&
      // A broker's column of notes is headed Code too, and a fund's own name stands on every row.
      (table.section === null || fold(column.heading) !== 'code') &&
      (distinctCount(column) > 1 || (rankAs(column, 'fund') === undefined && column.sample.length === 1)),
  );
}

/** Completes the layout by what the columns hold, or asks. */
export function sideColumnsOf(
  table: PositionsTable,
  layout: FieldColumns,
  chosen: PositionsOptions['columns'] = {},
): SideColumns {
  const isOpen: IsOpen = (field) => chosen[field] === undefined && !layout[field];
  const valueCurrency = settleCurrencies(table, layout, chosen);
  if (isOpen('side')) settleSide(table, layout);
  const notes = isOpen('book') ? settleBook(table, layout) : [];
  const names = layout.instrument?.sample ?? [];
  if (chosen.type === undefined && layout.type && isAccountType(layout.type.sample, names))
    layout.type = undefined;
  const detected = chosen.type === undefined ? columnsWithRole(table, 'type') : [];
  const others = detected.filter((column) => column !== layout.side && !isAccountType(column.sample, names));
  return {
    aliases: aliasesOf(table, layout),
    types: [
      ...new Set([...columnsWithRole(table, 'right'), ...(layout.type ? [layout.type] : []), ...others]),
    ],
    underlying: columnsWithRole(table, 'underlying')[0],
    detail: columnsWithRole(table, 'detail')[0],
    weight: columnsWithRole(table, 'weight').find(({ isEmpty }) => !isEmpty),
    exchange: (layout.currency ?? layout.value) ? undefined : columnsWithRole(table, 'exchange')[0],
    unit: unitColumn(table, layout),
    valueCurrency,
    addends: addendsOf(table, layout),
    notes,
  };
}

/** What a column with no field served for, as the preview says it. */
export function useOf(side: SideColumns, column: Column): string | null {
  const uses: [string, (Column | undefined)[]][] = [
    ['Other name', side.aliases],
    ['Type', side.types],
    ['Underlying', [side.underlying]],
    ['Listing', [side.exchange]],
    ['Unit', [side.unit]],
    ['Summary or lot', [side.detail]],
    ['Currency of values', [side.valueCurrency]],
    ['Part of the size', side.addends.map((addend) => addend.column)],
  ];
  return uses.find(([, columns]) => columns.includes(column))?.[0] ?? null;
}

export interface RowUnit {
  scale: number;
  currency: string | null;
}

const UNIT_HEADING = /\b(?:units?|scale|scaling|magnitude|denomination|einheit|unidad)\b|unité|[单単]位/i;

/** Of `thousands` or `EUR m`. Null for `1000 barrels`, and for a bare 1000, which may be a trading lot. */
export function unitIn(text: string): RowUnit | null {
  const words = (text.match(/[\p{L}\p{N}]+|\p{Sc}/gu) ?? []).filter((word) => !/^(?:in|of|\$)$/i.test(word));
  const scale = words.map(scaleOf).find(Boolean);
  const codes = words.filter((word) => !scaleOf(word)).map((word) => currencyCode(word, 'known'));
  return scale && text !== '1000' && !codes.includes(null) ? { scale, currency: codes[0] ?? null } : null;
}

const unitColumn = ({ columns }: PositionsTable, layout: FieldColumns): Column | undefined =>
  columns.find(
    (column) => UNIT_HEADING.test(column.heading) && !isUsed(layout, column) && column.sample.some(unitIn),
  );
