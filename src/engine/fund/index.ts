// A book as a fund: its tree of desks, limits, exposures, benchmark and rules.
import { InputError } from '../errors';
import { warning } from '../findings/words';
import type { BookRisk, PreparedBook, Scenario } from '../portfolio/types';
import type { LevelUnit, Warning } from '../types';
import { benchmarkRisk, betasOf, ruleRisk, type Benchmark } from './benchmark';
import { exposuresOf } from './exposure';
import { checkLimits } from './limits';
import { checkRules } from './rules';
import { limitName } from './settings';
import { treeOf } from './tree';
import type { FundRisk, FundSettings } from './types';

/** Refuses a benchmark or a beta that has just been asked for and could not be calculated. */
export function refuseUnmet(warnings: Warning[]): void {
  const unmet = warnings.find(({ code }) => code === 'no-benchmark' || code === 'no-betas');
  if (unmet) throw new InputError(unmet.code, unmet.message);
}

export interface FundInputs {
  prepared: PreparedBook;
  risk: BookRisk;
  /** Those that a limit on the stress loss covers. */
  stressTests: Scenario[];
  /** Finds and prepares the benchmark of this name. */
  benchmarkNamed: (name: string) => Benchmark;
  /** Finds a series, and makes it known to `prepared`. */
  seriesNamed: (name: string) => { name: string; levelUnit?: LevelUnit | null };
}

/** A part that cannot be calculated is left out with a warning, and never costs the book its figures. */
export function assessFund(
  inputs: FundInputs,
  settings: FundSettings,
): { fund: FundRisk; warnings: Warning[] } {
  const { prepared, risk, stressTests } = inputs;
  const { nav } = settings;
  const warnings: Warning[] = [];
  function attempt<Part>(code: string, lead: string, calculate: () => Part): Part | null {
    try {
      return calculate();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(warning(code, `${lead} ${error.message}`));
      return null;
    }
  }

  const nodes = treeOf(risk, (indices) => prepared.standalone(indices));
  const limitChecks = checkLimits({ risk, tree: nodes, stressTests }, settings);
  for (const check of limitChecks)
    if (check.reason)
      warnings.push(
        warning('limit-unchecked', `The limit on the ${limitName(check)} is not checked. ${check.reason}`),
      );
  const limitOn = (path: string): number | null =>
    limitChecks.find(({ measure, on }) => measure === 'var' && on === path)?.limit ?? null;
  const tree = nodes.map((node) => ({ ...node, limit: limitOn(node.path) }));
  const fund: FundRisk = { nav, tree, limitChecks, exposures: exposuresOf(risk) };

  if (settings.betas.length > 0) {
    const betas = attempt('no-betas', 'The betas cannot be calculated.', () =>
      betasOf(prepared, risk, settings.betas.map(inputs.seriesNamed), nav),
    );
    if (betas) fund.betas = betas;
  }
  const { benchmark: name, rules } = settings;
  if (!name && !rules) return { fund, warnings };
  if (nav === null) {
    warnings.push(
      warning(
        'no-nav',
        `The book has no NAV on ${risk.asOf}, so ${rules ? 'its rules are not checked' : 'its benchmark is left out'}.`,
      ),
    );
    return { fund, warnings };
  }
  const bookVar = ruleRisk(prepared, risk.basis.daysPerYear).risk[0].var;
  const benchmark = name
    ? attempt('no-benchmark', 'The benchmark cannot be calculated.', () =>
        benchmarkRisk(prepared, risk, inputs.benchmarkNamed(name), { nav, bookVar }),
      )
    : undefined;
  if (benchmark) fund.benchmark = benchmark;
  if (rules) fund.rules = checkRules(rules, { risk, nav, bookVar, benchmark });
  return { fund, warnings };
}
