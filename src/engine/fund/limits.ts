import { listNames } from '../../text';
import { InputError } from '../errors';
import { sumOf } from '../numerics/sum';
import { Names } from '../portfolio/holdings/names';
import { isBreach } from '../portfolio/ledger';
import type { BookRisk, Scenario } from '../portfolio/types';
import { exposureByName, grossExposure, netExposure } from './exposure';
import { limitInMoney, limitKey, limitName } from './settings';
import { membersOf } from './tree';
import type { FundSettings, Limit, LimitCheck, TreeNode } from './types';

interface Subject {
  risk: BookRisk;
  tree: TreeNode[];
  stressTests: Scenario[];
}

type Reading = { figure: number; largest?: string; on?: string } | { reason: string };

function largestOf(parts: { name: string; amount: number }[]): Reading {
  const [largest] = parts.toSorted((a, b) => b.amount - a.amount);
  return largest?.amount > 0 ? { figure: largest.amount, largest: largest.name } : { figure: 0 };
}

function unknown(noun: string, name: string, known: string[]): Reading {
  const others = known.length > 0 ? ` It has ${listNames(known, { quoted: true, shown: 8 })}.` : '';
  return { reason: `The book has no ${noun} ${listNames([name], { quoted: true })}.${others}` };
}

function stressLoss({ on }: Limit, tests: Scenario[]): Reading {
  const names = tests.map(({ name }) => name);
  const found = on && new Names([...new Set(names)]).find(on);
  if (on && !found) return unknown('stress test', on, names);
  if (tests.length === 0) return { reason: 'The book has no stress test.' };
  const losses = tests.map(({ name, profit }) => ({ name, amount: -profit }));
  return { ...largestOf(losses.filter(({ name }) => !found || name === found)), ...(found && { on: found }) };
}

function readerOf({ risk, tree, stressTests }: Subject): (limit: Limit) => Reading {
  const members = membersOf(risk.positions);
  const paths = new Names(tree.map(({ path }) => path).filter(Boolean));
  return (limit) => {
    const { measure, on } = limit;
    if (measure === 'stress') return stressLoss(limit, stressTests);
    const node = on ? tree.find(({ path }) => path === paths.find(on)) : undefined;
    if (on && !node) return unknown('group', on, paths.all);
    const held = node ? (members.get(node.path) ?? []).map((index) => risk.positions[index]) : risk.positions;
    const spelt = node && { on: node.path };
    if (measure === 'name') {
      const sizes = exposureByName(held).map(({ name, amount }) => ({ name, amount: Math.abs(amount) }));
      return { ...largestOf(sizes), ...spelt };
    }
    const figures = {
      ...(node?.standalone ?? risk.headline),
      gross: grossExposure(held),
      net: Math.abs(netExposure(held)),
      dv01: Math.abs(sumOf(held, ({ dv01 }) => dv01 ?? 0)),
    };
    return { figure: figures[measure], ...spelt };
  };
}

export function checkOf(figure: number, limit: number, warnAt: number): Pick<LimitCheck, 'used' | 'status'> {
  const used = figure / limit;
  return { used, status: isBreach(used) ? 'breach' : 100 * used >= warnAt ? 'warning' : 'ok' };
}

/** The fullest first. A limit that cannot be checked says why, and never counts as met. */
export function checkLimits(subject: Subject, { limits, nav, warnAt }: FundSettings): LimitCheck[] {
  const read = readerOf(subject);
  const checks = limits.map((given): LimitCheck => {
    const { amount, ofNav, ...target } = given;
    const limit = limitInMoney(given, nav);
    const reading = read(given);
    const known = { ...target, figure: null, limit, ...(ofNav && { ofNav: amount }), ...reading };
    if ('reason' in reading) return { ...known, used: null, status: 'unchecked' };
    if (limit === null) return { ...known, used: null, status: 'unchecked', reason: 'The book has no NAV.' };
    return { ...known, ...checkOf(reading.figure, limit, warnAt) };
  });
  return checks.sort((a, b) => (b.used ?? -1) - (a.used ?? -1));
}

/** Refuses a limit that has just been asked for, on a group or a stress test that none of the books has. */
export function refuseUnknownTargets(
  limits: Pick<Limit, 'measure' | 'on'>[],
  books: { limitChecks: LimitCheck[] }[],
): void {
  for (const limit of limits.filter(({ on }) => on)) {
    const checks = books.flatMap(({ limitChecks }) =>
      limitChecks.filter((check) => limitKey(check) === limitKey(limit)),
    );
    if (checks.length > 0 && checks.every(({ figure }) => figure === null))
      throw new InputError(
        'bad-limit',
        `The limit on the ${limitName(limit)} cannot be set. ${checks[0].reason}`,
      );
  }
}
