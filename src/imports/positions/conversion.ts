// Many files give every value in the fund's currency, beside the currency that each position is held in.
import { InputError } from '../../engine/errors';
import { note, setting, words } from '../../engine/findings/words';
import { groupBy } from '../../engine/group-by';
import { sum } from '../../engine/numerics/sum';
import { readCurrency } from '../../engine/portfolio/holdings/currencies';
import { factorBetween, typicalRate } from '../../engine/portfolio/matching/typical-rates';
import type { Warning } from '../../engine/types';
import { quote } from '../cells/text';
import { AmbiguityError } from '../questions';
import { isNear, valueRatio } from './contract';
import { currencyCode } from './currencies';
import type { Entry, TableReading } from './reading';
import { columnsWithRole, rankAs } from './table';

/** The currency that the values were converted into; null where the file does not say which. */
type Base = { currency: string | null };

const BASES = ['USD', 'EUR', 'GBP', 'CHF', 'JPY', 'CAD', 'AUD', 'SEK', 'NOK', 'DKK'];
/** Fund managers head the currency of a listing so, beside values in the fund's. */
const MARKET_CURRENCY = /^marke?t ?(?:currency|währung|valuta)$/i;

const majorOf = ({ position }: Entry): string => readCurrency(position.currency ?? '').code;

/** Weights follow converted values, whatever the currency. Undefined where they cannot tell. */
function weightsSayConverted(groups: Map<string, Entry[]>, { side }: TableReading): boolean | undefined {
  const weighed = [...groups].map(([code, entries]) => ({
    code,
    value: sum(entries.map(({ stated }) => Math.abs(stated.value ?? 0))),
    weight: sum(entries.map(({ cells }) => Math.abs(cells.number(side.weight) ?? 0))),
  }));
  const total = sum(weighed.map(({ weight }) => weight));
  const [largest, ...others] = weighed
    .filter(({ weight }) => weight > 0.005 * total)
    .sort((a, b) => b.weight - a.weight);
  const telling = others.filter(({ code }) => !(factorBetween(typicalRate(code, largest.code), 1) < 1.1));
  if (telling.length === 0) return undefined;
  return telling.every(({ value, weight }) => isNear(value / weight, largest.value / largest.weight, 0.03));
}

/** With local prices, value over quantity times price is the same for all rows of a currency: its rate. */
function baseByPrices(groups: Map<string, Entry[]>): Base | null {
  const rates = [...groups].flatMap(([code, entries]) => {
    const ratios = entries
      .filter(
        ({ position }) => position.type !== 'bond' && position.type !== 'future' && !position.notModelled,
      )
      .map(({ position }) => valueRatio(position) / (position.multiplier ?? 1))
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const rate = ratios[ratios.length >> 1];
    const alike = ratios.filter((ratio) => isNear(ratio, rate, 0.005)).length;
    return ratios.length > 0
      ? { code, rate, isSteady: alike > 0.6 * ratios.length, count: ratios.length }
      : [];
  });
  const isPar = (rate: number): boolean => [1, 0.01, 0.001].some((unit) => isNear(rate, unit, 0.015));
  const foreign = rates.filter(
    ({ code, rate }) => !isPar(rate) || (rate < 0.5 && typicalRate(code, 'USD') < 0.02),
  );
  if (
    foreign.length === 0 ||
    sum(rates.map(({ count }) => count)) < 2 ||
    !foreign.every(({ isSteady }) => isSteady)
  )
    return null;
  const home = rates.find((each) => !foreign.includes(each))?.code;
  const fits = (base: string): boolean =>
    foreign.every(
      ({ code, rate }) =>
        code !== base &&
        [1, 100].some((unit) => !(factorBetween(unit * rate, typicalRate(code, base)) > 1.7)),
    );
  return (home ? [home] : BASES).some(fits) ? { currency: home ?? null } : null;
}

/** Cash in the base currency is worth its quantity. */
function baseByCash(entries: Entry[]): string | null {
  const atPar = entries.filter(
    ({ position, stated: { value, quantity } }) =>
      position.type === 'cash' && value && quantity && isNear(value, quantity, 1e-3),
  );
  return new Set(atPar.map(majorOf)).size === 1 ? majorOf(atPar[0]) : null;
}

function givenBase(given: string): Base | null {
  const currency = given === 'own' ? null : currencyCode(given, 'known');
  if (currency || given === 'own') return currency === null ? null : { currency };
  throw new InputError(
    'bad-currency',
    words`${quote(given)} is no currency. Set ${setting('valueCurrency')} to a code such as EUR, or to own.`,
  );
}

function askWhetherIn(base: string, why: string, entries: Entry[], { layout }: TableReading): void {
  const foreign = entries.find((entry) => majorOf(entry) !== base && entry.position.type !== 'cash');
  if (!foreign) return;
  const heading = quote(layout.value?.heading ?? '');
  throw new AmbiguityError(
    `${foreign.cells.place}: the amount under ${heading} may be in ${majorOf(foreign)}, the row's currency, or in ${base}, ${why}.`,
    {
      option: 'valueCurrency',
      text: `Which currency is ${heading} in?`,
      answers: [
        { value: base, label: `${base} on every row` },
        { value: 'own', label: "Each row's own" },
      ],
    },
  );
}

/** With nothing to check the values by, a title or another column may suggest that they are all in one currency. */
function askIfInDoubt(entries: Entry[], reading: TableReading): void {
  const { columns } = reading.table;
  const titles = new Set(entries.flatMap(({ titles }) => titles.currency ?? []));
  const [title] = titles;
  const isUnchecked = !entries.some(({ position }) => Number.isFinite(valueRatio(position)));
  if (titles.size === 1 && title.currency && isUnchecked)
    askWhetherIn(title.currency, `as the title ${quote(title.text)} says`, entries, reading);
  const telling = columns.find((column) => column.currency && column.isNumeric);
  const hasTwin = columns.some((column) => column.currency && rankAs(column, 'value') !== undefined);
  if (!telling?.currency || hasTwin || !isUnchecked) return;
  askWhetherIn(readCurrency(telling.currency).code, `as ${quote(telling.heading)} is`, entries, reading);
}

function baseOf(entries: Entry[], reading: TableReading): Base | null {
  const { layout, side, table, options } = reading;
  const { value, currency } = layout;
  if (options.valueCurrency) return givenBase(options.valueCurrency);
  if (!value || !currency || value.isLocal || value.currency) return null;
  const groups = groupBy(entries, majorOf);
  const [named] = [side.valueCurrency, ...columnsWithRole(table, 'baseCurrency')].flatMap(
    (column) => column?.sample[0] ?? [],
  );
  const byPrices = baseByPrices(groups);
  const base = {
    currency: (named && currencyCode(named, 'any')) || (byPrices?.currency ?? baseByCash(entries)),
  };
  if (value.isConverted) return groups.size > 1 || layout.quantity || base.currency ? base : null;
  if (byPrices) return base;
  const byWeights = weightsSayConverted(groups, reading);
  if (byWeights === false) return null;
  const isOtherDollar = [...groups.keys()].every((code) => code.endsWith('D') && code !== 'USD');
  if (value.sign === '$' && !isOtherDollar) return { currency: 'USD' };
  if (side.valueCurrency ?? (MARKET_CURRENCY.test(currency.heading) && groups.size > 1)) return base;
  // A sheet that is kept by hand may weigh its rows without converting them, and only quantities make that harmless.
  if (byWeights && !layout.quantity && !named) {
    const [[commonest]] = [...groups].sort((a, b) => b[1].length - a[1].length);
    askWhetherIn(commonest, 'as the weights suggest', entries, reading);
  }
  if (byWeights) return base;
  askIfInDoubt(entries, reading);
  return null;
}

/** Moves each such value to `converted`, so that it is not taken to be in the position's own currency. */
export function settleConversion(entries: Entry[], reading: TableReading): Warning[] {
  const held = entries.filter(({ position }) => position.currency !== null);
  const valued = held.filter(({ position }) => position.value !== null);
  const base = baseOf(valued, reading);
  for (const entry of base ? valued : []) {
    const { position } = entry;
    if (position.value === null || !base || majorOf(entry) === base.currency) continue;
    position.converted = { value: position.value, currency: base.currency };
    position.value = null;
  }
  const converted = held.map(({ position }) => position).filter((position) => position.converted);
  // Where the prices are converted too, they are not those of the instruments.
  const isPriceConverted = (position: (typeof converted)[number]): boolean => {
    const ratio = valueRatio({ ...position, value: position.converted?.value ?? null });
    return isNear(
      ratio,
      position.type === 'bond' ? 0.01 : (position.multiplier ?? 1),
      position.type === 'bond' ? 0.05 : 0.01,
    );
  };
  for (const position of converted.filter(isPriceConverted)) delete position.price;
  if (converted.length === 0) return [];
  const into = converted[0].converted?.currency ?? "one currency, which is taken to be the book's";
  const message = `${reading.table.label}: the amounts under ${quote(reading.layout.value?.heading ?? '')} are converted into ${into}. Each position still bears the risk of its own currency.`;
  return [note('converted-values', message)];
}
