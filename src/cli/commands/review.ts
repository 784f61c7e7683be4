import { InputError } from '../../engine/errors';
import { repairInWords } from '../../engine/findings/repairs';
import { isWarning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { keyOf, standingOf, type Standing } from '../../findings/acceptance';
import { inFlags } from '../../findings/wording/flags';
import type { Correction } from '../../imports/types';
import { listSome, plural } from '../../text';
import type { Workspace } from '../../workspace';
import type { InstrumentReview } from '../../workspace/review/types';
import type { Invocation } from '../options/flags';
import { print } from '../output';
import { bullets } from '../text/layout';
import { findRows, withWorkspace, ask } from '../workspace';

interface Decisions {
  accept?: string[];
  exclude?: string[];
  split?: Correction[];
  undo?: string[];
}

export async function review(invocation: Invocation<Decisions>): Promise<void> {
  const { args, flags } = invocation;
  const name = args.at(0);
  if (name === undefined) {
    if (flags.accept ?? flags.exclude ?? flags.split ?? flags.undo)
      throw new InputError('bad-options', 'Name the instrument that this is about.');
    const all = await ask(invocation, 'review.list', null);
    return print(flags.json, all, () => overviewText(all));
  }
  const [{ id }] = await findRows(invocation, [name]);
  const result = await withWorkspace(invocation, async (workspace) =>
    decide(workspace, await workspace.call('review.show', { id }), flags),
  );
  await print(flags.json, result, () => reviewText(result));
}

const isNamed = (finding: Warning, name: string): boolean =>
  finding.code === name || keyOf(finding).date === name || Boolean(finding.dates?.includes(name));

const labelOf = (finding: Warning): string => [finding.code, keyOf(finding).date].filter(Boolean).join(' ');

/** Every name is checked before anything is changed. */
async function decide(
  workspace: Workspace,
  before: InstrumentReview,
  { accept = [], exclude = [], split = [], undo = [] }: Decisions,
): Promise<InstrumentReview> {
  const { id, name, warnings, corrections } = before;
  const accepted = warnings.filter((finding) => finding.accepted);
  const remove = undo.filter((day) => corrections.some(({ date }) => date === day));
  const unknown = accept.find((each) => !warnings.some((finding) => isNamed(finding, each)));
  if (unknown !== undefined) {
    const held = warnings.length > 0 ? `It has ${listSome(warnings, labelOf, 12)}.` : 'It has none.';
    throw new InputError('no-finding', `${name} has no finding of the date or code "${unknown}". ${held}`);
  }
  const stray = undo.find((each) => !remove.includes(each) && !accepted.some((one) => isNamed(one, each)));
  if (stray !== undefined)
    throw new InputError('no-finding', `${name} has no acceptance or correction of "${stray}" to take back.`);

  let after = before;
  for (const [names, among, isAccepted] of [
    [undo, accepted, false],
    [accept, warnings, true],
  ] as const) {
    const findings = among.filter((finding) => names.some((each) => isNamed(finding, each))).map(keyOf);
    if (findings.length > 0)
      after = await workspace.call('review.accept', { id, findings, accepted: isAccepted });
  }
  const add = [...split, ...exclude.map((date): Correction => ({ kind: 'exclude', date }))];
  if (add.length + remove.length === 0) return after;
  after = await workspace.call('review.correct', { id, add, remove });
  if (!before.holdsUpUpdate || after.holdsUpUpdate) return after;
  await workspace.call('workspace.update', { trigger: 'command-line', ids: [id] });
  return workspace.call('review.show', { id });
}

function lineOf(finding: Warning): string {
  const accepted = finding.acceptedOn ? ` Accepted on ${finding.acceptedOn}.` : '';
  return `[${labelOf(finding)}] ${inFlags(finding)}${accepted}`;
}

function reviewText({ name, warnings, corrections }: InstrumentReview): string[] {
  const lines = (standing: Standing): string[] =>
    warnings.filter((finding) => standingOf(finding) === standing).map(lineOf);
  const open = lines('warning');
  return [
    `${name}: ${open.length > 0 ? plural(open.length, 'warning') : 'no warnings'}`,
    bullets('Notes', lines('note')),
    bullets('Checked and accepted', lines('accepted')),
    bullets('Corrections', corrections.map(repairInWords)),
    bullets('Warnings', open),
    open.length > 0
      ? 'Mark one that you have checked and found right with --accept DATE or --accept CODE.'
      : '',
  ];
}

function overviewText(all: InstrumentReview[]): string[] {
  const lists = all.map(({ name, warnings }) => bullets(name, warnings.filter(isWarning).map(lineOf)));
  const warned = lists.filter(Boolean).length;
  return [
    ...lists,
    warned > 0
      ? `${plural(warned, 'instrument')} to check. For one's notes too, and to accept or correct: volcast review NAME`
      : "No instrument has a warning. For one's notes: volcast review NAME",
  ];
}
