import { displayText } from '../text';

/** Stands for a value that does not exist, so that no NaN or Infinity is ever shown. */
export const MISSING = '–';

type Maybe = number | null | undefined;

/** Numbers and dates as one locale writes them. */
export interface Format {
  locale: string;
  /** With exactly `decimals` places: 2 unless given. */
  number(value: Maybe, decimals?: number): string;
  integer(value: Maybe): string;
  /** With exactly `digits` significant digits: 4 unless given. */
  significant(value: Maybe, digits?: number): string;
  /** Without trailing zeros, for axes and for what the user typed. */
  plain(value: Maybe): string;
  /** Of a value already in percent. Two places unless given, and more where they would hide a small value. */
  percent(value: Maybe, decimals?: number): string;
  signedPercent(value: Maybe, decimals?: number): string;
  /** A level such as 0.975, as 97.5%. */
  level(level: number): string;
  pValue(p: Maybe): string;
  /** `compact` writes a million or more in three digits, as $2.73B. With `whole`, even a small amount has no decimals. */
  money(value: Maybe, currency: string, compact?: boolean | 'whole'): string;
  duration(milliseconds: Maybe): string;
  /** "1 day", "1,008 days". */
  count(value: number, noun: string, plural?: string): string;
  /** A calendar day, `YYYY-MM-DD`: the same in every time zone. Also the `#1974` of an undated ledger. */
  date(day: string | null | undefined): string;
  /** A calendar day on an axis: a year, a month or a day, whichever it begins. */
  tickDate(day: string): string;
  /** An ISO instant, in local time. */
  dateTime(instant: string | null | undefined): string;
}

function supportedLocale(locale: string | undefined): string {
  try {
    return new Intl.NumberFormat(locale).resolvedOptions().locale;
  } catch {
    // The environment can name a locale, such as "C", that is no language tag.
    return 'en-US';
  }
}

function percentDecimals(value: Maybe): number {
  const size = Math.abs(value ?? 0);
  return size >= 0.1 || !(size > 0) ? 2 : Math.min(6, 1 - Math.floor(Math.log10(size)));
}

function places(decimals: number): Intl.NumberFormatOptions {
  return { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
}

/** Making an `Intl.NumberFormat` costs some fifty times as much as using one. */
function numberWriter(locale: string): (value: Maybe, options: Intl.NumberFormatOptions) => string {
  const formats = new Map<string, Intl.NumberFormat>();
  return (value, options) => {
    if (typeof value !== 'number' || !Number.isFinite(value)) return MISSING;
    const key = JSON.stringify(options);
    const format =
      formats.get(key) ??
      new Intl.NumberFormat(locale, { signDisplay: 'negative', numberingSystem: 'latn', ...options });
    formats.set(key, format);
    // Right-to-left locales add invisible direction marks, which could not be typed back.
    return format
      .format(value)
      .replace(/\p{Cf}/gu, '')
      .replace('-', '−');
  };
}

function dateWriter(
  locale: string,
  options: Intl.DateTimeFormatOptions,
): (text: string | null | undefined) => string {
  const format = new Intl.DateTimeFormat(locale, {
    calendar: 'gregory',
    numberingSystem: 'latn',
    ...options,
  });
  return (text) => {
    const time = Date.parse(text ?? '');
    return Number.isNaN(time) ? MISSING : format.format(time);
  };
}

/** Without a locale, the environment's. */
export function createFormat(requestedLocale?: string): Format {
  const locale = supportedLocale(requestedLocale);
  const write = numberWriter(locale);
  const inPercent = { style: 'unit', unit: 'percent' } as const;
  const fullDate = dateWriter(locale, { dateStyle: 'medium', timeZone: 'UTC' });
  const year = dateWriter(locale, { year: 'numeric', timeZone: 'UTC' });
  const month = dateWriter(locale, { year: 'numeric', month: 'short', timeZone: 'UTC' });
  const dayOfMonth = dateWriter(locale, { month: 'short', day: 'numeric', timeZone: 'UTC' });
  return {
    locale,
    number: (value, decimals = 2) => write(value, places(decimals)),
    integer: (value) => write(value, places(0)),
    significant: (value, digits = 4) =>
      write(value, {
        minimumSignificantDigits: digits,
        maximumSignificantDigits: digits,
        notation: value && Math.abs(value) < 1e-5 ? 'scientific' : 'standard',
      }),
    plain: (value) => write(value, { maximumSignificantDigits: 12 }),
    percent: (value, decimals = percentDecimals(value)) =>
      write(value, { ...inPercent, ...places(decimals) }),
    signedPercent: (value, decimals = 2) =>
      write(value, { ...inPercent, ...places(decimals), signDisplay: 'exceptZero' }),
    level: (level) => write(level * 100, { ...inPercent, maximumFractionDigits: 4 }),
    pValue: (p) =>
      typeof p === 'number' && p < 0.001 ? `< ${write(0.001, places(3))}` : write(p, places(3)),
    money(value, currency, compact = false) {
      const size = Math.abs(value ?? 0);
      const decimals: Intl.NumberFormatOptions =
        compact === true && size >= 1e6
          ? { notation: 'compact', maximumSignificantDigits: 3 }
          : places(size < 100 && compact !== 'whole' ? 2 : 0);
      if (/^[A-Z]{3}$/.test(currency)) return write(value, { style: 'currency', currency, ...decimals });
      const amount = write(value, decimals);
      return amount === MISSING ? amount : `${amount} ${displayText(currency)}`.trim();
    },
    duration(milliseconds) {
      const time = milliseconds ?? NaN;
      const [value, unit] = time < 1000 ? [time, 'millisecond'] : [time / 1000, 'second'];
      return write(value, { style: 'unit', unit, ...places(value < 10 ? 1 : 0) });
    },
    count: (value, noun, plural = `${noun}s`) => `${write(value, places(0))} ${value === 1 ? noun : plural}`,
    date: (day) => (day?.startsWith('#') ? `Day ${write(Number(day.slice(1)), places(0))}` : fullDate(day)),
    tickDate: (day) => (day.endsWith('-01-01') ? year : day.endsWith('-01') ? month : dayOfMonth)(day),
    dateTime: dateWriter(locale, { dateStyle: 'medium', timeStyle: 'short' }),
  };
}
