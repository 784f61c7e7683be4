// Money is in the book's currency. A share of the NAV is in percent.

export const LIMIT_MEASURES = ['var', 'es', 'gross', 'net', 'dv01', 'name', 'stress'] as const;
export type LimitMeasure = (typeof LIMIT_MEASURES)[number];

export const RULE_NAMES = ['ucits', '18f-4'] as const;
export type RuleName = (typeof RULE_NAMES)[number];

export interface Limit {
  /** One period's 99% VaR or 97.5% ES; gross or net exposure; DV01; the largest single name; a stress test's loss. */
  measure: LimitMeasure;
  /** A node's path, or for `stress` a test's name. Without it, the whole book, or its worst test. */
  on?: string;
  /** What `on` was before that desk or test was first renamed. */
  formerly?: string;
  amount: number;
  /** The amount is a share of the NAV, and not money. */
  ofNav?: boolean;
}

export interface FundSettings {
  nav: number | null;
  limits: Limit[];
  /** An early warning begins where this percentage of a limit is used. */
  warnAt: number;
  /** A series, or another book. It is held at the NAV. */
  benchmark: string | null;
  /** The series on which the book's P&L is regressed. */
  betas: string[];
  rules: RuleName | null;
}

export const NO_FUND: FundSettings = {
  nav: null,
  limits: [],
  warnAt: 90,
  benchmark: null,
  betas: [],
  rules: null,
};

export interface TreeNode {
  /** As `Equity/Europe`. The positions that have no group, beside others that do, are the node with an empty path. */
  path: string;
  count: number;
  /** Of exposure, without cash. */
  gross: number;
  net: number;
  standalone: Record<'var' | 'es', number>;
  contribution: Record<'var' | 'es' | 'volatility', number>;
  /** On its standalone VaR. */
  limit: number | null;
}

export interface LimitCheck extends Pick<Limit, 'measure' | 'on'> {
  /** The single name or the stress test that gives the figure. */
  largest?: string;
  figure: number | null;
  /** In money. Null for a share of a NAV that is not known. */
  limit: number | null;
  /** The limit as it was given, if that was a share of the NAV. */
  ofNav?: number;
  /** The figure over the limit. */
  used: number | null;
  status: 'ok' | 'warning' | 'breach' | 'unchecked';
  /** Why it is unchecked. */
  reason?: string;
  /** For a stored book in breach: how many closes in a row it has been, this one included, and the first of them. */
  days?: number;
  since?: string;
}

export interface ExposureLine {
  name: string;
  long: number;
  /** Negative. */
  short: number;
  net: number;
}

export interface Exposures {
  currency: ExposureLine[];
  type: ExposureLine[];
  tenor: { tenor: string; dv01: number }[];
}

export interface BenchmarkRisk {
  name: string;
  beta: number;
  /** Annual, as a share of the NAV. */
  trackingError: number;
  /** The book's 20-day 99% VaR over the benchmark's, which is `var`. */
  relativeVar: number;
  var: number;
  /** How many periods gave the beta and the tracking error. */
  days: number;
}

export interface SeriesBeta {
  name: string;
  /** The P&L when the series rises by one `unit` and the others stay. */
  pnl: number;
  unit: '%' | 'bp' | 'point';
  /** For a price: that P&L over 1% of the NAV. Null for a level, or without a NAV. */
  beta: number | null;
  /** Of the variance of the book's P&L, as a fraction. With `specific`, they add up to 1. */
  share: number;
}

export interface Betas {
  series: SeriesBeta[];
  specific: number;
  days: number;
}

export interface RuleCheck {
  id: string;
  label: string;
  value: number;
  unit: 'percent' | 'ratio' | 'days' | 'count';
  /** For `history` the least allowed, and otherwise the most. */
  limit: number | null;
  breached: boolean;
  /** What passing the limit means, where that is no breach of the rule. */
  consequence?: string;
  /** There is nothing to check it on, so its value says nothing. */
  unchecked?: true;
  remark?: string;
}

export interface RuleChecks {
  name: RuleName;
  checks: RuleCheck[];
}

/** A book as a fund. */
export interface FundRisk {
  nav: number | null;
  /** Every node, each before those under it. Empty for a book without groups. */
  tree: TreeNode[];
  /** The fullest first. */
  limitChecks: LimitCheck[];
  exposures: Exposures;
  benchmark?: BenchmarkRisk;
  betas?: Betas;
  rules?: RuleChecks;
}

/** What a ledger row keeps of it, for the age of a breach and the year's figures. */
export interface FundDay {
  /** The keys of the limits and rules in breach. */
  breached: string[];
  /** The 20-day 99% VaR as a share of the NAV, where a rule is chosen. */
  varOfNav?: number;
  relativeVar?: number;
}
