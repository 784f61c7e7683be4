// A series is a frame: its values and any further named columns, on one calendar. Rows are chosen here alone.

export const COLUMN_NAMES = ['open', 'high', 'low', 'close', 'realised', 'implied'] as const;
export type ColumnName = (typeof COLUMN_NAMES)[number];

/**
 * Each as the file writes it, with null for a day that lacks it. `close` is the close as it was quoted, on the
 * scale of the open, high and low, so no adjustment or rescaling of the values touches any of them.
 */
export type Columns = Partial<Record<ColumnName, (number | null)[]>>;

export interface Frame {
  /** Series of one file may share this array, so it is never changed in place. */
  dates: string[] | null;
  values: number[];
  /** What travels with the values, row for row. */
  columns?: Columns;
}

export const namesOf = (columns: Columns = {}): ColumnName[] => COLUMN_NAMES.filter((name) => columns[name]);

/** To spread into a frame. A column with no value is left out, and so is `columns` if none is left. */
export function columnsOf(
  names: readonly ColumnName[],
  cellsOf: (name: ColumnName) => (number | null)[],
): Pick<Frame, 'columns'> {
  const filled = names
    .map((name) => [name, cellsOf(name)] as const)
    .filter(([, cells]) => cells.some((cell) => cell !== null));
  return { columns: filled.length > 0 ? Object.fromEntries(filled) : undefined };
}

export function pickRows({ dates, values, columns }: Frame, isKept: (row: number) => boolean): Frame {
  const rows = values.map((_, row) => row).filter(isKept);
  const pick = <Cell>(cells: Cell[]): Cell[] => rows.map((row) => cells[row]);
  return {
    dates: dates && pick(dates),
    values: pick(values),
    ...(columns && columnsOf(namesOf(columns), (name) => pick(columns[name] ?? []))),
  };
}

/** For each of the sorted days, its row among the other sorted days, or -1. */
function rowsAmong(days: string[], others: string[]): number[] {
  let row = 0;
  return days.map((day) => {
    while (row < others.length && others[row] < day) row++;
    return others[row] === day ? row : -1;
  });
}

/** The columns of several frames on these sorted days. A day takes each column from the last frame that has both. */
export function columnsOn(
  days: string[],
  frames: Pick<Frame, 'dates' | 'columns'>[],
): Pick<Frame, 'columns'> {
  const sources = frames
    .toReversed()
    .flatMap(({ dates, columns }) => (dates && columns ? { columns, rows: rowsAmong(days, dates) } : []));
  return columnsOf(
    COLUMN_NAMES.filter((name) => sources.some(({ columns }) => columns[name])),
    (name) => {
      const holders = sources.filter(({ columns }) => columns[name]);
      return days.map((_, day) => {
        for (const { columns, rows } of holders)
          if (rows[day] >= 0) return columns[name]?.[rows[day]] ?? null;
        return null;
      });
    },
  );
}

/** The days of both dated frames. The later one's rows count where both have a day. */
export function joinFrames(earlier: Frame, later: Frame): Frame {
  const byDate = new Map(
    [earlier, later].flatMap(({ dates, values }) =>
      values.map((value, row) => [dates?.[row] ?? '', value] as const),
    ),
  );
  const dates = [...byDate.keys()].sort();
  return {
    dates,
    values: dates.map((date) => byDate.get(date) as number),
    ...columnsOn(dates, [earlier, later]),
  };
}

export function haveSameColumns({ columns: one = {} }: Frame, { columns: other = {} }: Frame): boolean {
  return COLUMN_NAMES.every(
    (name) =>
      one[name]?.length === other[name]?.length &&
      (one[name] ?? []).every((cell, row) => cell === other[name]?.[row]),
  );
}

/** With another series as its implied volatility, matched by date. Null takes away the one that it has. */
export function withImplied<Series extends Frame>(series: Series, implied: Frame | null): Series {
  const { dates, columns } = series;
  if (!dates) return series;
  const own = { dates, columns: { ...columns, implied: undefined } };
  const joined = implied ? [{ dates: implied.dates, columns: { implied: implied.values } }] : [];
  return { ...series, ...columnsOn(dates, [own, ...joined]) };
}
