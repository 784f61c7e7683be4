// What a desk reads of its options and bonds. A book with neither has none of these tables.
import type { CurveRisk, Greeks, OptionsSummary, PnlGrid } from '../engine/contracts/results';
import type { BookRisk, PositionRisk } from '../engine/portfolio/types';
import { capitalised } from '../text';
import { bookScale } from './book';
import type { Column, Table, Tag } from './table';

interface ContractTable {
  title: string;
  /** Its name in a workbook. */
  sheet: string;
  table: Table<unknown>;
  /** How to read it. */
  remark: string;
  /** How many smaller rows it leaves out. */
  omitted: number;
}

type Declared<Row> = Omit<ContractTable, 'table' | 'omitted'> &
  Pick<Table<Row>, 'rows' | 'columns' | 'current'>;

export const isContract = ({ type }: PositionRisk): boolean =>
  ['call', 'put', 'bond', 'future', 'forward'].includes(type ?? '');

const fraction = (percent: number | undefined): number | undefined => percent && percent / 100;
const signed = (value: number): string => (value > 0 ? `+${value}` : value < 0 ? `−${-value}` : '0');

export const GREEKS = (['delta', 'gamma', 'vega', 'theta'] as const).map((key) => ({
  key,
  label: capitalised(key),
}));

const greekColumns = GREEKS.map(({ key, label }): Column<{ greeks?: Greeks }> => ({
  label,
  unit: 'money',
  value: ({ greeks }) => greeks?.[key],
}));

const nameColumns = (label: string): Column<PositionRisk>[] => [
  { label, unit: 'text', value: (position) => position.label },
  {
    label: 'Group',
    unit: 'text',
    value: ({ group }) => group,
    only: ['window', 'sheet'],
    optional: true,
    emphasis: 'muted',
  },
];

function underlyings({
  greeks,
  underlyings: each,
}: OptionsSummary): Declared<OptionsSummary['underlyings'][number]> {
  const whole = { instrument: 'All underlyings', greeks };
  const sorted = each.toSorted((a, b) => Math.abs(b.greeks.vega) - Math.abs(a.greeks.vega));
  return {
    title: 'Greeks by underlying',
    sheet: 'Greeks',
    rows: each.length > 1 ? [whole, ...sorted] : each,
    current: (row) => row === whole,
    columns: [{ label: 'Underlying', unit: 'text', value: ({ instrument }) => instrument }, ...greekColumns],
    remark:
      'Delta is the value of the underlying that moves alike, with its stocks and futures counted; a holding with no options on it is left out. Gamma is the change in delta for a rise of 1%. Vega is for one point of volatility, and theta for one calendar day.',
  };
}

function grid({ priceMoves, volatilityMoves, profits }: PnlGrid): Declared<number> {
  return {
    title: 'P&L over price and volatility',
    sheet: 'P&L grid',
    rows: [...priceMoves.keys()],
    current: (row) => priceMoves[row] === 0,
    columns: [
      {
        label: 'Price move',
        unit: 'change',
        digits: 0,
        value: (row) => priceMoves[row] / 100,
        emphasis: 'strong',
      },
      ...volatilityMoves.map((points, at): Column<number> => ({
        label: points === 0 ? 'Vol unchanged' : `Vol ${signed(points)} points`,
        unit: 'pnl',
        value: (row) => profits[at][row],
      })),
    ],
    remark:
      'Every underlying of an option moves by the same percentage at once, and every implied volatility by the same points. Other positions in those underlyings are included.',
  };
}

function verdictOf({ impliedVolatility = 0, volatilityAssumed, toExpiry }: PositionRisk): Tag | null {
  if (toExpiry?.converged === false) return { text: 'Not converged', tone: 'warning' };
  if (volatilityAssumed) return { text: 'Implied is assumed', tone: 'warning' };
  const [low, high] = toExpiry?.interval ?? [0, Infinity];
  if (impliedVolatility > high) return { text: 'Implied above', tone: 'info' };
  return impliedVolatility < low ? { text: 'Implied below', tone: 'info' } : null;
}

function options(rows: PositionRisk[], lacksInterest: boolean): Declared<PositionRisk> {
  return {
    title: 'Options',
    sheet: 'Options',
    rows,
    columns: [
      ...nameColumns('Option'),
      { label: 'Value', unit: 'money', value: ({ value }) => value, only: ['window'] },
      ...greekColumns,
      {
        label: 'Implied',
        sheetLabel: 'Implied volatility',
        unit: 'share',
        value: (row) => fraction(row.impliedVolatility),
        emphasis: 'strong',
      },
      { label: 'Moved by', unit: 'text', value: (row) => row.volatilitySeries ?? 'Model', only: ['sheet'] },
      {
        label: 'Forecast',
        sheetLabel: 'Forecast to expiry',
        unit: 'share',
        value: ({ toExpiry }) => fraction(toExpiry?.forecast),
      },
      {
        label: 'Prediction interval',
        sheetLabel: 'Realised volatility, ',
        unit: 'share',
        value: ({ toExpiry }) =>
          toExpiry?.interval && [toExpiry.interval[0] / 100, toExpiry.interval[1] / 100],
        tags: (row) => [verdictOf(row)],
      },
    ],
    remark:
      "The forecast is the underlying's annual volatility up to the expiry, or over a year at most. Its realised volatility should fall within the prediction interval 9 times in 10." +
      (lacksInterest
        ? ' No interest rate is set, which overstates a call’s implied volatility and understates a put’s.'
        : ''),
  };
}

function keyRates(
  curves: CurveRisk[],
): Declared<{ curve: string; tenor: string; dv01: number; isTotal: boolean }> {
  return {
    title: 'DV01 by tenor',
    sheet: 'Key rates',
    rows: curves.flatMap(({ curve, dv01, keyRates: each }) => [
      ...each.map((keyRate) => ({ curve, ...keyRate, isTotal: false })),
      { curve, tenor: 'All tenors', dv01, isTotal: true },
    ]),
    current: ({ isTotal }) => isTotal,
    columns: [
      { label: 'Curve', unit: 'text', value: ({ curve }) => curve },
      { label: 'Tenor', unit: 'text', value: ({ tenor }) => tenor },
      { label: 'DV01', unit: 'money', value: ({ dv01 }) => dv01, term: 'dv01', bar: 'risk' },
    ],
    remark: 'The money lost when that tenor alone rises by one basis point.',
  };
}

function bonds(rows: PositionRisk[]): Declared<PositionRisk> {
  return {
    title: 'Bonds',
    sheet: 'Bonds',
    rows,
    columns: [
      ...nameColumns('Bond'),
      { label: 'Curve', unit: 'text', value: ({ curve }) => curve, only: ['sheet'] },
      { label: 'Face', unit: 'money', value: ({ exposure }) => exposure, only: ['window', 'sheet'] },
      { label: 'Value', unit: 'money', value: ({ value }) => value },
      { label: 'Accrued', unit: 'money', value: ({ accrued }) => accrued },
      { label: 'Yield', unit: 'share', digits: 2, value: (row) => fraction(row.yield) },
      { label: 'Spread (bp)', unit: 'count', value: ({ spread = 0 }) => Math.round(spread) || 0 },
      { label: 'DV01', unit: 'money', value: ({ dv01 }) => dv01, term: 'dv01', emphasis: 'strong' },
    ],
    remark:
      "A value includes accrued interest. The spread over the curve is the one that gives the bond's price.",
  };
}

/** Each lists its `most` largest rows. */
export function contractTables(book: BookRisk, most = Infinity): ContractTable[] {
  const largest = (sizeOf: (position: PositionRisk) => number | null | undefined): PositionRisk[] =>
    book.positions
      .filter((position) => typeof sizeOf(position) === 'number')
      .sort((a, b) => Math.abs(sizeOf(b) ?? 0) - Math.abs(sizeOf(a) ?? 0));
  const made = <Row>(
    { rows, columns, current, ...about }: Declared<Row>,
    limit = Infinity,
  ): ContractTable => {
    const table: Table<Row> = { rows: rows.slice(0, limit), columns, current, scale: bookScale(book) };
    return { ...about, table: table as Table<unknown>, omitted: rows.length - table.rows.length };
  };
  const { options: summary, curves } = book;
  const lacksInterest = book.warnings.some(({ code }) => /^no-(?:long-)?interest-rate$/.test(code));
  return [
    ...(summary
      ? [
          made(underlyings(summary), most),
          made(grid(summary.grid)),
          made(
            options(
              largest(({ greeks }) => greeks?.vega),
              lacksInterest,
            ),
            most,
          ),
        ]
      : []),
    ...(curves
      ? [made(keyRates(curves)), made(bonds(largest((row) => (row.keyRates ? row.dv01 : null))), most)]
      : []),
  ];
}
