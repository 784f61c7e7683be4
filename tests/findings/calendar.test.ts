import { expect, test } from 'vitest';
import { calendarOf } from '../../src/engine/calendar';
import { dayOf, isoDate, weekday } from '../../src/engine/calendar/days';
import { easterOf } from '../../src/engine/calendar/holidays';
import { toReturns } from '../../src/imports/returns';
import { sampleSeries } from '../../src/imports/sample';
import { dueDates, whyStale } from '../../src/workspace/calendar';

const between = (from: string, to: string) =>
  Array.from({ length: dayOf(to) - dayOf(from) + 1 }, (_, day) => isoDate(dayOf(from) + day));
const weekdays = (from: string, to: string) =>
  between(from, to).filter((date) => weekday(dayOf(date)) % 6 !== 0);

/** The weekdays up to `to` that the forecast's dates skip. */
function skipped(dates: string[], to: string) {
  const ahead = calendarOf(dates).next(300);
  return weekdays(dates.at(-1), to)
    .slice(1)
    .filter((date) => !ahead.includes(date));
}

const stocks = toReturns(sampleSeries()).dates;
const upTo = (last: string) => stocks.filter((date) => date <= last);

test.each(['1818-03-22', '1943-04-25', '1954-04-18', '1981-04-19', '2000-04-23', '2024-03-31', '2038-04-25'])(
  'Easter is on %s',
  (date) => expect(isoDate(easterOf(Number(date.slice(0, 4))))).toBe(date),
);

test.each([2014, 2015, 2016, 2017, 2019])(
  'the New York holidays of %d follow from the years before',
  (year) => {
    const closed = weekdays(`${year}-01-01`, `${year}-12-31`).filter((date) => !stocks.includes(date));
    expect(closed.length).toBeGreaterThanOrEqual(8);
    expect(skipped(upTo(`${year - 1}-12-31`), `${year}-12-31`)).toEqual(closed);
  },
);

test('a Sunday’s Christmas is made up for by a market that has done so for another holiday, and by no other', () => {
  const all = weekdays('2018-01-02', '2022-12-20').filter((date) => !/-(01-01|07-04|12-25)$/.test(date));
  // 4 July 2021 was a Sunday.
  const generous = all.filter((date) => date !== '2021-07-05');
  expect(skipped(generous, '2023-01-31')).toEqual(['2022-12-26', '2023-01-02']);
  expect(skipped(all, '2023-01-31')).toEqual([]);
});

test('the lunar new year is learned', () => {
  const newYears = ['2018-02-16', '2019-02-05', '2020-01-25', '2021-02-12', '2022-02-01', '2023-01-22'];
  const closed = newYears.flatMap((date) => between(date, isoDate(dayOf(date) + 4)));
  const dates = weekdays('2018-01-02', '2023-12-29').filter((date) => !closed.includes(date));
  // That of 2024 is on Saturday 10 February.
  expect(skipped(dates, '2024-06-28')).toEqual(['2024-02-12', '2024-02-13', '2024-02-14']);
});

test('a suspension, and years of monthly values, make no holidays', () => {
  const all = weekdays('2018-01-02', '2023-12-29');
  const suspended = all.filter((date) => !/^202[23]-0[34]/.test(date));
  expect(skipped(suspended, '2024-12-31')).toEqual([]);
  const onceMonthly = all.filter((date, day) => date > '2023-09' || day % 21 === 0);
  expect(skipped(onceMonthly, '2024-12-31')).toEqual([]);
});

function isStale(dates: string[], today: string, fileDates = dates) {
  const due = dueDates({ name: '', dates, values: [] }, { dates: fileDates });
  const timing = { lastDate: dates.at(-1), daysPerYear: calendarOf(dates).daysPerYear, due };
  return whyStale(timing, '', new Date(`${today}T08:00`)) !== null;
}

test('holidays are not staleness', () => {
  const golden = weekdays('2019-01-02', '2024-04-30').filter((date) => !/-05-0[1-7]$/.test(date));
  expect(isStale(golden, '2024-05-10')).toBe(false);
  expect(isStale(golden, '2024-05-13')).toBe(true);
  expect(isStale(weekdays('2019-01-02', '2024-04-30'), '2024-05-06')).toBe(true);
});

test('weekly and monthly values go stale in their own time', () => {
  const fridays = weekdays('2022-01-03', '2024-03-22').filter((date) => weekday(dayOf(date)) === 5);
  expect([isStale(fridays, '2024-04-01'), isStale(fridays, '2024-04-08')]).toEqual([false, true]);
  const ends = Array.from({ length: 60 }, (_, month) => isoDate(Date.UTC(2019, month + 1, 0) / 86_400_000));
  expect([isStale(ends, '2024-02-10'), isStale(ends, '2024-03-01')]).toEqual([false, true]);
});

test('a suspended instrument whose file goes on is not behind', () => {
  const file = weekdays('2023-01-02', '2024-03-22');
  expect(isStale(file.slice(0, -40), '2024-03-25', file)).toBe(false);
  expect(isStale(file.slice(0, -40), '2024-04-02', file)).toBe(true);
});
