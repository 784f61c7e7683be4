// The parts of a morning report that tell of the day: for one book on its first page, or for several on theirs.
import { groupBy } from '../../../engine/group-by';
import { sumOf } from '../../../engine/numerics/sum';
import { hasException } from '../../../engine/portfolio/ledger';
import { inReport } from '../../../findings/wording/controls';
import { notModelledLine } from '../../../tables/names';
import { causesOf, isOlderInput } from '../../../tables/run';
import type { DeskLine } from '../../../tables/desks';
import { listSome, shorten } from '../../../text';
import { caution, format, localTime, named } from '../elements';
import { markup, type Content, type Markup } from '../markup';
import { firstOf, type Cut } from './one-page';
import type { BookView } from './view';

const LONGEST_REMARK = 260;
const LONGEST_WARNING = 380;
const YEAR = 250;
const LONGEST_NAME = 40;

const short = (name: string): Markup => named(shorten(name, LONGEST_NAME));

/** "The hypothetical P&L since 3 Mar is −$1.2M: prices −$1.3M, currencies +$100,000. …" */
export function pnlInWords({ run, signed }: BookView): Content {
  if (!run?.pnl) return null;
  const { since, profit, positions } = run.pnl;
  const causes = causesOf(run.pnl.causes).sort((a, b) => Math.abs(b.profit) - Math.abs(a.profit));
  const names = [...groupBy(positions, ({ label }) => label)].map(([label, rows]) => ({
    label,
    profit: sumOf(rows, (row) => row.profit),
  }));
  const [driver] = names.toSorted((a, b) => Math.sign(profit) * (b.profit - a.profit));
  return [
    `The hypothetical P&L since ${format.date(since)} is ${signed(profit, true)}`,
    causes.length > 1 &&
      ` (${causes.map((cause) => `${cause.name.toLowerCase()} ${signed(cause.profit, true)}`).join(', ')})`,
    run.actual !== null && `, and the actual P&L ${signed(run.actual, true)}`,
    '.',
    names.length > 1 &&
      profit !== 0 &&
      markup` The largest ${profit < 0 ? 'loss' : 'gain'} is on ${short(driver.label)}, ${signed(driver.profit, true)}.`,
  ];
}

/** A sentence for each desk whose loss exceeded its VaR, with the explanation that it has been given. */
function exceptionsInWords(desks: DeskLine[]): Content[] {
  const longest =
    desks.filter(({ explanation }) => explanation).length > 2 ? LONGEST_REMARK / 2 : LONGEST_REMARK;
  return desks.flatMap(({ name, bookId, explanation, ...desk }) => {
    const kinds = [desk.isException && 'hypothetical', desk.isActualException && 'actual'].filter(Boolean);
    if (kinds.length === 0) return [];
    const remark = explanation
      ? markup` “${named(shorten(explanation.text, longest))}”${explanation.by && [' (', short(explanation.by), ')']}`
      : bookId !== null && ' It has no explanation yet.';
    return markup`<b>${short(name)}</b>: the ${kinds.join(' and the ')} loss exceeded the VaR.${remark}`;
  });
}

export function olderInputsInWords({ row }: BookView): Content {
  const said = row.warnings
    .filter(isOlderInput)
    .map((found) => shorten(inReport(found, format), LONGEST_REMARK));
  return said.length > 0 && markup`<span class="against">${named(said.join(' '))}</span>`;
}

export function notModelledInWords({ risk }: BookView): Content {
  const leftOut = notModelledLine(risk);
  return leftOut ? markup`<span class="against">${leftOut}.</span>` : null;
}

/** An exception of a morning that was missed has been on no page yet. */
export function unexplainedInWords({ ledger, risk, row }: BookView): Content[] {
  const dates = ledger
    .slice(-YEAR)
    .filter((close) => close.asOf < risk.asOf && !close.explanation && !close.totalsOnly)
    .filter(hasException)
    .map(({ asOf }) => format.date(asOf));
  if (dates.length === 0) return [];
  const told = dates.length > 1 ? 'exceptions of' : 'exception of';
  return [
    markup`<b>${short(row.name)}</b>: the earlier ${told} ${listSome(dates.reverse(), String)} ${dates.length > 1 ? 'have' : 'has'} no explanation yet.`,
  ];
}

/** As many as one page has room for. */
export function cautions(desks: DeskLine[], earlier: Content[], warnings: string[], cut: Cut): Content {
  const shortened = warnings.map((warning) => shorten(warning, LONGEST_WARNING));
  return [
    caution('Exceptions', firstOf([...exceptionsInWords(desks), ...earlier], cut.urgent, cut.hasAppendix)),
    caution('Warnings', firstOf(shortened, cut.warnings, cut.hasAppendix)),
  ];
}

/** Who signed the run, or that nobody has. */
export function signOffInWords({ run }: BookView): Content {
  if (!run) return 'These figures are not a run of the record, and cannot be signed.';
  const { signOff, revision, revisions, calculatedLater } = run;
  const { recordedAt, cause, version } = revisions[revision - 1];
  const signature = signOff
    ? markup`<b>Signed by ${short(signOff.by)}</b> on ${localTime(signOff.at)}${signOff.comment ? markup`: “${named(shorten(signOff.comment, LONGEST_REMARK))}”` : '.'}`
    : markup`<b>Not signed.</b>${revisions.slice(0, revision).some((earlier) => earlier.signOff) && ' An earlier revision was.'}`;
  return [
    revision < revisions.length &&
      markup`<b class="against">This is revision ${revision}, which revision ${revisions.length} has replaced.</b> `,
    signature,
    markup` <span class="muted">${[
      revision > 1 ? `Revision ${revision}, recorded` : 'Recorded',
      ` on ${localTime(recordedAt)} by Volcast ${version}`,
      calculatedLater ? ', later, from the data up to that close. ' : '. ',
      revision > 1 && shorten(cause, LONGEST_REMARK),
    ]}</span>`,
  ];
}

export const SIGNATURE_NOTE = 'A signature is a record, and not authentication.';
