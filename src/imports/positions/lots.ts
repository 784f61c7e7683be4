// A position that is listed whole and again lot by lot must count once.
import { isMissing } from '../cells/numbers';
import { quote } from '../cells/text';
import { AmbiguityError } from '../questions';
import type { Entry, TableReading } from './reading';
import { columnsWithRole } from './table';

const keyOf = ({ book, position: { instrument, type, strike, expiry, currency } }: Entry): string =>
  [book, instrument, type, strike, expiry, currency].join('\n');

function runsOf(entries: Entry[]): Entry[][] {
  const runs: Entry[][] = [];
  for (const entry of entries) {
    const run = runs.at(-1);
    if (run && keyOf(run[0]) === keyOf(entry)) run.push(entry);
    else runs.push([entry]);
  }
  return runs;
}

function isSumOf(whole: Entry, parts: Entry[]): boolean {
  const field = whole.stated.quantity === null ? 'value' : 'quantity';
  const size = whole.stated[field] ?? 0;
  const sum = parts.reduce((total, { stated }) => total + (stated[field] ?? 0), 0);
  return parts.length > 0 && size !== 0 && Math.abs(sum / size - 1) < 1e-5;
}

/** A summary has no day of purchase, or says `Various`, where each of its lots has one. */
function standsOut(whole: Entry, lots: Entry[], { table }: TableReading): boolean {
  const isBlank = (text: string): boolean =>
    isMissing(text) || /^(?:multiple|various|summary|all|total)$/i.test(text);
  return table.columns.some(
    (column) =>
      isBlank(whole.cells.text(column)) &&
      lots.every(({ cells }) => /\d[-/.]\w+[-/.]\d|\blot\b/i.test(cells.text(column))),
  );
}

/** The rows that are lots of a position that another row gives whole. */
export function findLots(entries: Entry[], reading: TableReading): Entry[] {
  const { side, options, layout, table } = reading;
  if (options.lots === 'add') return [];
  const isMarked = (entry: Entry): boolean => /lot/i.test(entry.cells.text(side.detail));
  if (entries.some(isMarked)) {
    const summarised = new Set(entries.filter((entry) => !isMarked(entry)).map(keyOf));
    return entries.filter((entry) => isMarked(entry) && summarised.has(keyOf(entry)));
  }
  const runs = runsOf(entries).filter((run) => run.length > 1);
  const summed = runs.flatMap((run) => {
    const whole = [run[0], run[run.length - 1]].find((each) =>
      isSumOf(
        each,
        run.filter((other) => other !== each),
      ),
    );
    return whole ? { whole, lots: run.filter((other) => other !== whole) } : [];
  });
  const lots = summed.flatMap((run) => run.lots);
  if (options.lots === 'skip' || summed.every((run) => standsOut(run.whole, run.lots, reading))) return lots;
  // Rows of several desks, accounts or days add up to one another only by chance.
  const isApart = summed.some(({ whole, lots: parts }) =>
    [
      layout.group,
      layout.date,
      ...columnsWithRole(table, 'trade'),
      ...columnsWithRole(table, 'account'),
    ].some((column) => parts.some(({ cells }) => cells.text(column) !== whole.cells.text(column))),
  );
  const isPattern =
    summed.length === runs.length && summed.length > 1 && summed.some((run) => run.lots.length > 1);
  if (isApart || !isPattern) return [];
  const { whole } = summed.find((run) => run.lots.length > 1) ?? summed[0];
  throw new AmbiguityError(
    `${whole.cells.place}: the other rows of ${quote(whole.position.instrument)} add up to this one, and so it is with each instrument that has several. They may be its lots, which would count it twice.`,
    {
      option: 'lots',
      text: 'Are those rows its lots?',
      answers: [
        { value: 'skip', label: 'Yes, count each position once' },
        { value: 'add', label: 'No, add all the rows' },
      ],
    },
  );
}
