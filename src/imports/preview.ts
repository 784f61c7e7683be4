import { seriesWarnings } from './quality';
import { attempt } from './questions';
import type { Trail } from './reading';
import { range } from './source/grid';
import type { ImportedSeries, ImportWarning, Selection, SeriesPreview, TablePreview } from './types';

const SHOWN_DATA_ROWS = 30;
const SHOWN_HEADER_ROWS = 6;
export const SHOWN_COLUMNS = 40;
export const SHOWN_CHARACTERS = 60;
/** Around the series in focus, about so many values are sent. More would hold up the window as they cross to it. */
const SENT_VALUES = 30_000;

export function previewTable({ file, shown }: Trail): TablePreview {
  const about = {
    sheets: file?.sheets.flatMap(({ name }) => name ?? []) ?? [],
    sheet: shown?.sheet ?? null,
    encoding: file?.text?.encoding ?? null,
    separator: shown?.grid.traits.separator ?? null,
  };
  if (!shown) return { ...about, columns: [], rows: [], rowCount: 0 };
  const { grid, layout } = shown;
  const { start, end } = layout?.table ?? { start: 0, end: grid.rowCount };
  const uses = new Map([
    ...(layout?.table.dates.blocks.flatMap(({ columns }) =>
      columns.map((index) => [index, 'date'] as const),
    ) ?? []),
    ...(layout?.nameColumns.map(({ index }) => [index, 'name'] as const) ?? []),
    ...(layout?.valueColumns.map(({ index }) => [index, 'value'] as const) ?? []),
  ] as [number, TablePreview['columns'][number]['use']][]);
  const shownColumns = range(0, Math.min(grid.columnCount, SHOWN_COLUMNS));
  const rows = [
    ...(layout?.table.headerRows.slice(-SHOWN_HEADER_ROWS) ?? []),
    ...range(start, Math.min(end, start + SHOWN_DATA_ROWS)),
  ];
  return {
    ...about,
    columns:
      layout?.columns.map(({ index, heading, content }) => ({
        heading,
        use: uses.get(index) ?? 'unused',
        numeric: content === 'numbers',
      })) ?? shownColumns.map((index) => ({ heading: `Column ${index + 1}`, use: 'unused', numeric: false })),
    rows: rows.map((row) => ({
      line: grid.line(row),
      isData: layout !== undefined && row >= start,
      cells: shownColumns.map((column) => String(grid.cell(row, column)).slice(0, SHOWN_CHARACTERS)),
    })),
    rowCount: end - start,
  };
}

/** The warnings of the whole file are left out here, since the dialog shows them once. */
export function previewSeries(
  all: ImportedSeries[],
  { warnings: shared, focus, sources }: Trail,
  selection?: Selection,
): SeriesPreview[] {
  const shownNames = new Set(sources?.map(({ name }) => name));
  const shown = focus === '' ? [] : all.filter(({ name }) => shownNames.has(name));
  const first = Math.max(
    0,
    shown.findIndex(({ name }) => name === focus),
  );
  const reach = Math.floor(SENT_VALUES / 2 / (shown[first]?.values.length ?? 1));
  const sent = new Set(shown.slice(Math.max(0, first - reach), first + reach + 1).map(({ name }) => name));
  const isOwn = ({ message }: ImportWarning): boolean => shared.every((other) => other.message !== message);
  return all.map((series) => {
    const { dates, values, warnings, ...about } = { ...series, columns: undefined };
    // A selection that leaves nothing is refused where it is applied.
    const selected =
      selection && about.name === focus ? attempt(focus, () => seriesWarnings(series, selection)) : null;
    return {
      ...about,
      warnings: warnings.filter(isOwn),
      ...(Array.isArray(selected) && { selectedWarnings: selected.filter(isOwn) }),
      count: values.length,
      firstDate: dates?.[0] ?? null,
      lastDate: dates?.at(-1) ?? null,
      data: sent.has(about.name) ? { dates, values } : null,
    };
  });
}
