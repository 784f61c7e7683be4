import { resolve } from 'node:path';
import { checkInterestRate } from '../../engine/contracts/interest';
import { InputError } from '../../engine/errors';
import { changedStoredLimits, requireNav, withLimitsRenamed } from '../../engine/fund/settings';
import { displayText, nameKey } from '../../text';
import { findBookByName, listBooks } from '../store/books';
import type { Store } from '../store/store';
import { DEFAULT_CHOICES } from './defaults';
import type { BookChanges, BookChoices, BookId, OwnScenario } from './types';

const LONGEST_NAME = 200;
const MOST_SCENARIOS = 50;

function currencyCode(text: string | null): string | null {
  const code = text?.trim().toUpperCase() || null;
  if (code === null || /^[A-Z]{3,4}$/.test(code)) return code;
  throw new InputError('bad-currency', `"${displayText(code)}" is no currency. Give its code, such as EUR.`);
}

const linkTo = (path: string | null): BookChoices['actual'] =>
  path === null ? null : { path: resolve(path) };

export function checkNames(tests: OwnScenario[]): void {
  const names = tests.flatMap(({ name, shared }) => name ?? (shared ? '' : []));
  if (names.some((name) => name.trim() === '' || name.length > LONGEST_NAME))
    throw new InputError('bad-name', `A stress test's name must have from 1 to ${LONGEST_NAME} characters.`);
  const twice = names.find((name, at) => names.findIndex((other) => nameKey(other) === nameKey(name)) < at);
  if (twice)
    throw new InputError(
      'name-taken',
      `The book already keeps a stress test named "${displayText(twice)}". Choose another name.`,
    );
}

/** A test has been renamed if a new name stands in its place, and its own has gone. Its limit follows it. */
function withTestsRenamed(
  { fund, scenarios: before }: BookChoices,
  after: OwnScenario[],
): BookChoices['fund'] {
  if (before.length !== after.length) return fund;
  const placeIn = (tests: OwnScenario[], name: string): number =>
    tests.findIndex((test) => nameKey(test.name ?? '') === nameKey(name));
  return withLimitsRenamed(fund, ({ measure, on }) => {
    const name =
      measure === 'stress' && placeIn(after, on) < 0 ? after[placeIn(before, on)]?.name : undefined;
    return name && placeIn(before, name) < 0 ? name : undefined;
  });
}

/** What is not given stays as it is. */
export function changedChoices(
  changes: Omit<BookChanges, 'positions'>,
  before = DEFAULT_CHOICES,
): BookChoices {
  const { currency = before.currency, ratesAgainst = before.ratesAgainst } = changes;
  const { ratesInverted = before.ratesInverted, scenarios = before.scenarios } = changes;
  const { interestRate = before.interestRate ?? null, zeroRates = before.zeroRates } = changes;
  if (interestRate !== null) checkInterestRate(interestRate);
  const followed = { ...before, fund: withTestsRenamed(before, scenarios) };
  const { limits, fund } = changedStoredLimits(changes, followed);
  const actual = changes.actual === undefined ? before.actual : linkTo(changes.actual);
  if (changes.fund && !actual) requireNav(fund);
  checkNames(scenarios);
  if (scenarios.length > MOST_SCENARIOS)
    throw new InputError(
      'too-many-scenarios',
      `A book keeps at most ${MOST_SCENARIOS} stress tests. Remove one first.`,
    );
  return {
    currency: currencyCode(currency),
    ratesAgainst: currencyCode(ratesAgainst),
    ratesInverted,
    ...(interestRate !== null && { interestRate }),
    ...(zeroRates && { zeroRates }),
    limits,
    scenarios,
    fund,
    actual,
  };
}

/** The stress tests that all books keep, with which a new one starts. */
export function sharedTests(store: Store): OwnScenario[] {
  const shared = store
    .read(() => listBooks(store))
    .flatMap(({ choices }) => choices.scenarios.filter((test) => test.shared));
  return [...new Map(shared.map((test) => [nameKey(test.name ?? ''), test])).values()];
}

export const startingChoices = (store: Store): BookChoices => ({
  ...DEFAULT_CHOICES,
  scenarios: sharedTests(store),
});

const tidy = (name: string): string => displayText(name).replace(/\s+/g, ' ').trim();

/** A name that the user gave, which no other book may have. */
export function givenName(store: Store, wanted: string, own?: BookId): string {
  const name = tidy(wanted);
  if (name === '' || name.length > LONGEST_NAME)
    throw new InputError('bad-name', `A book's name must have from 1 to ${LONGEST_NAME} characters.`);
  const holder = findBookByName(store, name);
  if (!holder || holder.id === own) return name;
  throw new InputError(
    'name-taken',
    `The workspace already has a book named "${holder.name}". Choose another name.`,
  );
}

/** A name that came from a file, numbered until it is free. */
export function freeName(store: Store, wanted: string): string {
  const stem = tidy(wanted).slice(0, LONGEST_NAME - 10) || 'Book';
  for (let number = 1; ; number++) {
    const name = number === 1 ? stem : `${stem} (${number})`;
    if (!findBookByName(store, name)) return name;
  }
}
