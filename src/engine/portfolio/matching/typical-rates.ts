/**
 * Roughly how many units of a currency a dollar has bought in this century. No figure is calculated from these: they
 * only tell a rate from its inverse, or from a hundred times itself. Currencies that have lost most of their value are left out.
 */
const PER_DOLLAR: Record<string, number> = {
  ...{ USD: 1, EUR: 0.87, GBP: 0.7, CHF: 1, CAD: 1.25, AUD: 1.35, NZD: 1.5, SGD: 1.4, KWD: 0.3, ILS: 3.7 },
  ...{
    PLN: 3.7,
    SAR: 3.75,
    AED: 3.67,
    QAR: 3.64,
    MYR: 4,
    RON: 4,
    BRL: 3.7,
    PEN: 3.4,
    DKK: 6.4,
    CNY: 7,
    CNH: 7,
  },
  ...{
    HKD: 7.8,
    NOK: 8.3,
    SEK: 8.7,
    ZAR: 13,
    MXN: 16,
    CZK: 23,
    TWD: 31,
    THB: 34,
    PHP: 51,
    INR: 66,
    JPY: 120,
  },
  ...{ ISK: 115, HUF: 280, CLP: 720, KRW: 1200, COP: 3100, IDR: 13_000, VND: 22_000 },
};

/** The usual price of one unit of `from` in `to`. NaN where either has none. */
export const typicalRate = (from: string, to: string): number => PER_DOLLAR[to] / PER_DOLLAR[from];

/** The factor, 1 or more, by which two positive numbers differ. */
export const factorBetween = (a: number, b: number): number => Math.max(a / b, b / a);
