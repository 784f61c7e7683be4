import type { FilePreview, ReadOptions } from '../../imports/types';
import { optionsOfKind, VALUE_KINDS, valueKindOf } from './value-kinds';

type Value = string | number;
type Entries = [value: Value, label: string][];

/** One thing that is detected and that the user can set otherwise. */
export interface ReadingField {
  option: 'sheet' | 'encoding' | 'separator' | 'dateColumn' | 'dateOrder' | 'decimal' | 'values';
  label: string;
  /** What is set, or else what was detected. Null where nothing was, and `blank` says why. */
  value: Value | null;
  blank: string;
  entries: Entries;
}

const SEPARATORS: Entries = Object.entries({
  comma: 'Comma',
  semicolon: 'Semicolon',
  tab: 'Tab',
  pipe: 'Bar',
  space: 'Spaces',
  none: 'None',
});
const ORDERS: Entries = Object.entries({ dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' });
const MARKS: Entries = Object.entries({ point: 'Point', comma: 'Comma' });
const CODE_PAGES: Record<string, string> = {
  'windows-1252': 'Western',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  macintosh: 'Mac Roman',
  gb18030: 'Chinese, GBK',
  big5: 'Chinese, Big5',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
};
const LISTED_COLUMNS = 100;

/** Unicode declares itself, so only a code page is open to doubt. */
function encodings(detected: string): Entries {
  if (detected.startsWith('utf')) return [[detected, detected.toUpperCase()]];
  return Object.entries({ [detected]: detected, ...CODE_PAGES });
}

export function readingFields(
  { table, choices, refusal, series }: FilePreview,
  options: ReadOptions,
): ReadingField[] {
  const field = (
    option: ReadingField['option'],
    label: string,
    entries: Entries,
    detected: Value | null | undefined,
    blank: string,
  ): ReadingField => ({
    option,
    label,
    entries,
    value: options[option] ?? detected ?? null,
    blank: refusal ? 'Not known' : blank,
  });
  const dated = table.columns.flatMap(({ use }, index) => (use === 'date' ? [index + 1] : []));
  const columns: Entries = table.columns
    .slice(0, LISTED_COLUMNS)
    .map(({ heading }, index) => [index + 1, heading]);
  const sheets: Entries = table.sheets.map((name) => [name, name]);
  const source = table.encoding
    ? [
        field('encoding', 'Encoding', encodings(table.encoding), table.encoding, ''),
        field('separator', 'Separator', SEPARATORS, table.separator, 'None'),
      ]
    : sheets.length > 0
      ? [field('sheet', 'Sheet', sheets, sheets.length === 1 ? table.sheet : choices.sheet, 'All with data')]
      : [];
  const kinds = [...new Set(series.map(valueKindOf))];
  return [
    ...source,
    field(
      'dateColumn',
      'Dates',
      [...columns, [0, 'None']],
      dated.length > 1 || (refusal && !dated[0]) ? null : (dated[0] ?? 0),
      'Several columns',
    ),
    field('dateOrder', 'Date order', ORDERS, choices.dateOrder, 'As written'),
    field('decimal', 'Decimal mark', MARKS, choices.decimal, 'As stored'),
    { ...field('values', 'Values', VALUE_KINDS, null, 'Mixed'), value: kinds.length === 1 ? kinds[0] : null },
  ];
}

export function withOption(options: ReadOptions, option: ReadingField['option'], value: Value): ReadOptions {
  if (option === 'values') {
    const cleared = { exceptions: undefined, levelUnit: undefined, returns: undefined };
    return { ...options, ...cleared, ...optionsOfKind(String(value)) };
  }
  // Columns that were picked belong to the table as it was cut then.
  const changesTable = ['sheet', 'separator', 'encoding'].includes(option);
  return {
    ...options,
    ...(changesTable && { columns: undefined, nameColumns: undefined, dateColumn: undefined }),
    [option]: value,
  };
}
