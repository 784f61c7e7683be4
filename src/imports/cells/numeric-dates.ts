import { dateFromDigits, fixedDate, type WrittenDate } from './dates';
import { DAY_MS, isPossibleDay, NO_DAY, toDay } from '../../engine/calendar/days';

/** `neighbour` gives the number in the next row, for the few values that cannot be told alone. */
export type NumericDateReader = (value: number, neighbour?: () => number) => WrittenDate | null;

/** The day that a spreadsheet's serial number 0 stands for, in each of its two systems. */
export const SERIAL_ORIGIN_1900 = toDay(1899, 12, 30);
export const SERIAL_ORIGIN_1904 = toDay(1904, 1, 1);

const MATLAB_ORIGIN = -719_529;

/** From 1927 to 2099. Smaller numbers are far more often row numbers or prices. */
export function isLikelySerial(value: number): boolean {
  return value >= 10_000 && value < 73_000;
}

function fromInstant(milliseconds: number): WrittenDate | null {
  const day = Math.floor(milliseconds / DAY_MS);
  return isPossibleDay(day) ? { day, open: null, time: milliseconds - day * DAY_MS } : null;
}

export function fromSerial(serial: number, origin: number): WrittenDate | null {
  // To the second, since midnight often arrives as 45077.99999999.
  return fromInstant(Math.round((serial + origin) * 86_400) * 1000);
}

/** 93000 as half past nine, in milliseconds. */
export function clockFromDigits(hhmmss: number): number {
  return (Math.floor(hhmmss / 1e4) * 3600 + (Math.floor(hhmmss / 100) % 100) * 60 + (hhmmss % 100)) * 1000;
}

/** `yyyymmdd`, followed by so many digits of the time. */
function yearFirst(timeDigits: 0 | 4 | 6): NumericDateReader {
  const scale = 10 ** timeDigits;
  return (value) => {
    const date = Math.floor(value / scale);
    const day = Number.isInteger(value)
      ? toDay(Math.floor(date / 1e4), Math.floor(date / 100) % 100, date % 100)
      : NO_DAY;
    return fixedDate(day, clockFromDigits((value % scale) * (1e6 / scale)));
  };
}

/** `ddmmyyyy` or `yymmdd` and their kin, whose leading zero a spreadsheet may have dropped. */
function anyOrder(length: 6 | 8): NumericDateReader {
  return (value) => {
    const digits = String(value).padStart(length, '0');
    if (digits.length > length || !/^\d+$/.test(digits)) return null;
    return dateFromDigits(digits.slice(0, 2), digits.slice(2, 4), digits.slice(4));
  };
}

const yearAndMonth: NumericDateReader = (value) =>
  Number.isInteger(value) ? fixedDate(toDay(Math.floor(value / 100), value % 100, 1)) : null;

/** Units of Unix time in a millisecond, for a number that is not of the first months of 1970. */
function unitOfSize(value: number): number {
  const size = Math.abs(value);
  return size < 1e10 ? 1e-3 : size < 1e13 ? 1 : size < 1e16 ? 1e3 : 1e6;
}

/** A service may change its unit between two downloads that end up in one column. */
function unixTime(usual: number): NumericDateReader {
  return (value, neighbour) => {
    let unit = unitOfSize(value);
    // A history that passes through 1970 has small numbers too, but they are still hours apart.
    if (unit < usual) {
      const step = Math.abs(value - (neighbour?.() ?? NaN)) / usual;
      if (!(step < DAY_MS / 4 || step > 100 * DAY_MS)) unit = usual;
    }
    return fromInstant(Math.round(value / unit));
  };
}

/** The ways in which numbers of this size can be dates, the likeliest first. */
export function numericDateReaders(typical: number, serialOrigin: number): NumericDateReader[] {
  const size = Math.abs(typical);
  if (size < 10_000) return [];
  if (isLikelySerial(typical)) return [(value) => (value > 366 ? fromSerial(value, serialOrigin) : null)];
  if (size < 1e6) return [yearAndMonth, anyOrder(6), (value) => fromSerial(value, MATLAB_ORIGIN)];
  if (size < 4e7) return [yearFirst(0), anyOrder(8)];
  const unit = unitOfSize(typical);
  return [...(unit === 1 ? [yearFirst(4)] : unit === 1e3 ? [yearFirst(6)] : []), unixTime(unit)];
}
