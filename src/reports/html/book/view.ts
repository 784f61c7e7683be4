import { periodName } from '../../../engine/calendar/periods';
import { bookMoney, type BookMoney } from '../../../format/book';
import { findingsOf, type Findings } from '../../contents';
import type { BookDossier } from '../../types';
import { format, type Owner } from '../elements';

/** A book's dossier with the means to write it. */
export interface BookView extends BookDossier, BookMoney, Pick<Owner, 'asOf'> {
  findings: Findings;
  hasAppendix: boolean;
  /** What one step of its data spans: a day, a week or a month. */
  period: string;
  /** In three digits from a million on, for a first page. */
  rounded: (value: number) => string;
}

export function bookViewOf(dossier: BookDossier, hasAppendix: boolean): BookView {
  const amounts = bookMoney(format, { currency: dossier.risk.currency, var: dossier.risk.headline.var });
  return {
    ...dossier,
    hasAppendix,
    asOf: format.date(dossier.risk.asOf),
    findings: findingsOf(dossier.row, format),
    period: periodName(dossier.risk.basis.daysPerYear),
    ...amounts,
    rounded: (value) => amounts.money(value, true),
  };
}
