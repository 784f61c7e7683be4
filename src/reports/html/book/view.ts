import { MISSING } from '../../../format';
import { bookMoney, type BookMoney } from '../../../format/book';
import { findingsOf, type Findings } from '../../contents';
import type { BookDossier } from '../../types';
import { format, type Owner } from '../elements';
import { markup, type Content, type Markup } from '../markup';

/** A book's dossier with the means to write it. */
export interface BookView extends BookDossier, BookMoney, Pick<Owner, 'asOf'> {
  findings: Findings;
  /** In three digits from a million on, for a first page. */
  rounded: (value: number) => string;
}

export function bookViewOf(dossier: BookDossier): BookView {
  const amounts = bookMoney(format, { currency: dossier.risk.currency, var: dossier.risk.headline.var });
  return {
    ...dossier,
    asOf: format.date(dossier.risk.asOf),
    findings: findingsOf(dossier.row, format),
    ...amounts,
    rounded: (value) => amounts.money(value, true),
  };
}

/** Bars from one zero line, on a scale that holds all of `values`. `tone` is the class of each. */
export function bars(values: number[], tone: (value: number) => string): (value: number) => Markup {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const percent = (length: number): string => ((100 * length) / (most - least || 1)).toFixed(1);
  return (value) =>
    markup`<span><i class="${tone(value)}" style="margin-left:${percent(Math.min(0, value) - least)}%;width:${percent(Math.abs(value))}%"></i></span>`;
}

export function limitUsed(share: number | undefined): Content {
  if (share === undefined) return MISSING;
  const text = format.percent(100 * share, 1);
  return share > 1 ? markup`<b class="against">${text}</b>` : text;
}
