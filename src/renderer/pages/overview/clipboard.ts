import { modelLabel } from '../../../engine/labels';
import { measureOf, type Format, unitScale } from '../../../format';
import { percentChange, heldLoss } from '../../../format/losses';
import { heldSide } from '../../../tables/instruments';
import { displayText, inertText } from '../../../text';
import type { InstrumentRow } from '../../../workspace/types';
import { marksOf } from '../../marks';

const inUnit = (row: InstrumentRow, value = NaN): number => value * measureOf(row).scale;

const FIELDS: Record<string, (row: InstrumentRow) => string | number | null | undefined> = {
  Instrument: (row) => row.name,
  'Last date': (row) => row.lastDate,
  Period: (row) => measureOf(row).period.noun,
  Unit: (row) => measureOf(row).unit,
  'Volatility, next period': (row) => inUnit(row, row.volatility.mean),
  'Volatility, annualised': (row) => inUnit(row, row.volatility.mean) * unitScale('annual', row.daysPerYear),
  'Change, %': (row) => percentChange(row.volatility.mean, row.previousVolatility),
  Side: heldSide,
  '99% VaR': (row) => inUnit(row, heldLoss(row)?.var),
  '99% ES': (row) => inUnit(row, heldLoss(row)?.es),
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
    if (Number.isNaN(value)) return '';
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
