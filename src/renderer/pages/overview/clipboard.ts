import { modelLabel } from '../../../engine/labels';
import { measureOf, type Format } from '../../../format';
import { percentChange } from '../../../format/losses';
import { displayText, inertText } from '../../../text';
import type { InstrumentRow } from '../../../workspace/types';
import { marksOf } from '../../marks';
import { shownLoss, shownSide, shownVolatility } from './columns';

const FIELDS: Record<string, (row: InstrumentRow) => string | number | null | undefined> = {
  Instrument: (row) => row.name,
  'Last date': (row) => row.lastDate,
  Period: (row) => measureOf(row).period.noun,
  Unit: (row) => measureOf(row).unit,
  'Volatility, next period': (row) => shownVolatility(row, row.volatility.mean, 'daily'),
  'Volatility, annualised': (row) => shownVolatility(row, row.volatility.mean, 'annual'),
  'Change, %': (row) => percentChange(row.volatility.mean, row.previousVolatility),
  Side: shownSide,
  '99% VaR': (row) => shownLoss(row, 'var'),
  '99% ES': (row) => shownLoss(row, 'es'),
  'Position VaR': (row) => row.positionRisk?.var,
  'Position ES': (row) => row.positionRisk?.es,
  Currency: (row) => row.position?.currency,
  Model: (row) => modelLabel(row.model),
  Status: (row) =>
    marksOf(row)
      .map(({ label }) => label)
      .join(', '),
};

/** Tab-separated cells. A spreadsheet in the same locale reads the numbers as numbers, and the names as text. */
export function asCells(rows: InstrumentRow[], { locale }: Format): string {
  const digits = new Intl.NumberFormat(locale, {
    useGrouping: false,
    numberingSystem: 'latn',
    maximumSignificantDigits: 6,
    maximumFractionDigits: 2,
    roundingPriority: 'morePrecision',
  });
  const cell = (value: string | number | null | undefined): string => {
    const text =
      typeof value === 'number'
        ? displayText(digits.format(value)).replace('−', '-')
        : inertText(displayText(value ?? ''));
    return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const lines = rows.map((row) => Object.values(FIELDS).map((field) => cell(field(row))));
  return [Object.keys(FIELDS), ...lines].map((cells) => `${cells.join('\t')}\n`).join('');
}

/** Through the copy event, since the window is denied every permission, the clipboard's included. */
export function copyText(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  return copied;
}
