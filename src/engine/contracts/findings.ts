import { listNames } from '../../text';
import { note, setting, warning, words, type Text } from '../findings/words';
import type { Warning } from '../types';

type Wording = [make: typeof note, text: (subjects: string) => Text];

const withoutInterest = (currencies: string): Text =>
  words`No interest rate is known for ${currencies}, so options and forwards are valued with no interest. Set ${setting('interestRate')}, or add that currency's yield curve.`;

const withoutMultiplier = (names: string): Text =>
  `Options on ${names} have no multiplier, so each counts as an option on one unit. If they are listed contracts, their risk is about 100 times what is shown. Add a Multiplier column: usually 100, or 1 for units.`;

const WORDINGS = {
  'expired-contract': [
    warning,
    (labels) =>
      `Expired or matured by the book's date, and counted as nothing: ${labels}. Remove the row, and add any cash or shares that it became.`,
  ],
  'expired-future': [
    warning,
    (labels) =>
      `Expired by the book's date, and counted as if rolled into the next contract: ${labels}. Correct the expiry, or remove the row.`,
  ],
  'forecast-as-implied': [
    warning,
    (names) =>
      `Options on ${names} have no price and no implied volatility, so they are valued at Volcast's own forecast to their expiry. The market's is usually higher, which the VaR allows for and the stress tests do not. Fill in Price or Implied volatility.`,
  ],
  'no-time-value': [
    note,
    (labels) =>
      `The price of ${labels} holds no time value, so it implies no volatility. Its risk is calculated at the implied volatility given, or else at Volcast's own forecast.`,
  ],
  'tiny-implied-volatility': [
    warning,
    (labels) =>
      `The implied volatility of ${labels} is under a tenth of the forecast. Check that it is in percent (25, not 0.25), and that a price is for one unit of the underlying.`,
  ],
  'strike-out-of-scale': [
    warning,
    (labels) =>
      `The strike of ${labels} is far from the underlying's price, and its price implies over four times the forecast volatility. Check that the series is the option's own underlying, in the same units, and that the strike allows for any split.`,
  ],
  'modelled-volatility': [
    note,
    (names) =>
      `There is no history of implied volatility for ${names}, so its moves are modelled from the underlying's returns and volatility forecast. For real moves, add a series named like "X IV", or name one under Implied volatility.`,
  ],
  'no-multiplier': [note, withoutMultiplier],
  'contracts-or-units': [warning, withoutMultiplier],
  'no-interest-rate': [note, withoutInterest],
  'no-long-interest-rate': [warning, withoutInterest],
  'foreign-curve': [
    warning,
    (labels) =>
      `The curve of ${labels} is of another currency than the bond, so its rate risk may be wrong. Add a curve in the bond's currency.`,
  ],
  'face-or-sensitivity': [
    warning,
    (names) =>
      `Is the quantity of ${names} a face value? Against a yield it is read as the P&L when that rises by one percentage point. For a bond, give its Coupon and Maturity, or its DV01. If the reading is right, add a Multiplier of 1.`,
  ],
  'wide-spread': [
    warning,
    (labels) =>
      `The price of ${labels} puts its yield more than 10 points from its curve. Check that it is in percent of the face value. If it is right, the bond's main risk is default, which is not modelled.`,
  ],
} satisfies Record<string, Wording>;

export interface ContractFinding {
  code: keyof typeof WORDINGS;
  /** What its sentence names: a label, an underlying or a currency. */
  subject: string;
}

/** Gathers the rows of each finding, so that a thousand options make one sentence. `placeOf` begins it. */
export function contractWarnings(
  holdings: { rows: number[]; findings?: ContractFinding[] }[],
  placeOf: (rows: number[]) => string,
): Warning[] {
  const found = new Map<ContractFinding['code'], { rows: Set<number>; subjects: Set<string> }>();
  for (const { rows, findings = [] } of holdings) {
    for (const { code, subject } of findings) {
      const entry = found.get(code) ?? { rows: new Set(), subjects: new Set() };
      for (const row of rows) entry.rows.add(row);
      entry.subjects.add(subject);
      found.set(code, entry);
    }
  }
  if (found.has('contracts-or-units')) found.delete('no-multiplier');
  if (found.has('no-long-interest-rate')) found.delete('no-interest-rate');
  return [...found].map(([code, { rows, subjects }]) => {
    const [make, text]: Wording = WORDINGS[code];
    return make(code, words`${placeOf([...rows])}: ${text(listNames([...subjects]))}`);
  });
}
