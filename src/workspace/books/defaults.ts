import { NO_FUND } from '../../engine/fund/types';
import { NO_LIMITS } from '../../engine/portfolio/ledger';
import type { BookChoices } from './types';

/** Of a new book. Stored choices are read over them, so a choice that is added needs no migration. */
export const DEFAULT_CHOICES: BookChoices = {
  currency: null,
  ratesAgainst: null,
  ratesInverted: false,
  limits: NO_LIMITS,
  fund: NO_FUND,
  scenarios: [],
  actual: null,
};

/** An update calculates every book, each in about the time that it takes alone. */
export const MOST_BOOKS = 200;
