import type { PositionField, RowKind } from '../../../imports/positions/types';
import type { Tag } from '../../../tables/table';

export const FIELD_LABELS: Record<PositionField, string> = {
  instrument: 'Instrument',
  value: 'Value',
  quantity: 'Quantity',
  price: 'Price',
  currency: 'Currency',
  side: 'Long or short',
  book: 'Book',
  group: 'Group',
  date: 'Date',
  type: 'Type',
  multiplier: 'Multiplier',
  notional: 'Notional',
  dv01: 'DV01',
  strike: 'Strike',
  expiry: 'Expiry',
  exercise: 'Exercise',
  impliedVolatility: 'Implied volatility',
  dividendYield: 'Dividend yield',
  coupon: 'Coupon',
  maturity: 'Maturity',
  frequency: 'Frequency',
  dayCount: 'Day count',
  curve: 'Curve',
  spread: 'Spread',
};

/** The rows that are left out are neutral. */
export const KINDS: Record<
  RowKind,
  { label: string; nouns: [one: string, many: string]; tone: Tag['tone'] }
> = {
  position: { label: 'Position', nouns: ['position', 'positions'], tone: 'good' },
  cash: { label: 'Cash', nouns: ['cash row', 'cash rows'], tone: 'info' },
  'not-modelled': { label: 'Not modelled', nouns: ['not modelled', 'not modelled'], tone: 'warning' },
  total: { label: 'Total', nouns: ['total', 'totals'], tone: 'neutral' },
  lot: { label: 'Lot', nouns: ['lot', 'lots'], tone: 'neutral' },
  'earlier-day': {
    label: 'Earlier day',
    nouns: ['row of an earlier day', 'rows of earlier days'],
    tone: 'neutral',
  },
  remark: { label: 'Remark', nouns: ['remark', 'remarks'], tone: 'neutral' },
  'other-section': {
    label: 'Other table',
    nouns: ['row of another table', 'rows of other tables'],
    tone: 'neutral',
  },
};

export const EXAMPLE_TABLE =
  'Instrument,Value,Currency,Group\nAcme plc,2500000,GBP,Shares\nS&P 500,-1000000,USD,Hedges';
