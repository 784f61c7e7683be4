// In the past tense, since the alert of one close stays when a later close is back inside.

export const thresholdTitle = (instrument: string): string => `${instrument} passed its volatility threshold`;

export const bookAlertTitle = (kind: 'breach' | 'failure', book: string): string =>
  kind === 'breach' ? `${book} breached a limit` : `The book ${book} could not be updated`;
