/** Texts in the locale's order, with "Share 9" before "Share 10". Rows that lack the value come last either way. */
export function sortRows<Row>(
  rows: Row[],
  valueOf: (row: Row) => number | string | null,
  descending: boolean,
  locale: string,
): Row[] {
  const collator = new Intl.Collator(locale, { numeric: true });
  return rows
    .map((row) => ({ row, value: valueOf(row) }))
    .sort(({ value: a }, { value: b }) => {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      const order = typeof a === 'number' ? a - Number(b) : collator.compare(a, String(b));
      return descending ? -order : order;
    })
    .map(({ row }) => row);
}
