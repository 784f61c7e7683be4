import { periodName } from '../engine/calendar/periods';
import { LIMIT_LABELS } from '../engine/fund/settings';
import { parentOf, stepsOf } from '../engine/fund/tree';
import type {
  Betas,
  ExposureLine,
  Exposures,
  FundRisk,
  LimitCheck,
  RuleCheck,
  RuleChecks,
  TreeNode,
} from '../engine/fund/types';
import type { BookRisk } from '../engine/portfolio/types';
import { UNGROUPED } from '../format/book';
import { EXPOSURE_NOTE, replayNote } from '../format/fund';
import { capitalised, plural } from '../text';
import { bookScale } from './book';
import { componentColumns } from './positions';
import type { Column, Table, Tag } from './table';
import type { Writer } from './writer';

/** A book with no NAV, and no limits but those on its own VaR and ES, is shown nothing of funds. */
export const isFund = (fund: FundRisk | null | undefined): fund is FundRisk =>
  !!fund &&
  (fund.nav !== null ||
    !!fund.betas ||
    fund.limitChecks.some(({ measure, on }) => on || (measure !== 'var' && measure !== 'es')));

const STATUS_TAGS: Record<LimitCheck['status'], Tag> = {
  ok: { text: 'Within', tone: 'good' },
  warning: { text: 'Early warning', tone: 'warning' },
  breach: { text: 'Breach', tone: 'error' },
  unchecked: { text: 'Not checked', tone: 'neutral' },
};

/** A figure just either side of its limit must not read as 100%. */
export const usedInWords = (used: number, write: Writer): string =>
  write.share(used, Math.abs(used - 1) < 0.01 ? 1 : 0);

function ofNavColumn<Row>(
  nav: number | null,
  amount: (row: Row) => number | null,
  digits = 2,
): Column<Row> | false {
  return (
    nav !== null && {
      label: 'Of NAV',
      unit: 'share',
      digits,
      value: (row) => (amount(row) ?? NaN) / nav,
      emphasis: 'muted',
      optional: true,
    }
  );
}

/** With a row for the positions that a node holds beside those of the nodes under it, so that every level adds up. */
function withRemainders(tree: TreeNode[]): TreeNode[] {
  return tree.flatMap((node) => {
    const children = tree.filter(({ path }) => parentOf(path) === node.path);
    const rest = (value: (each: TreeNode) => number): number =>
      children.reduce((left, child) => left - value(child), value(node));
    const count = rest((each) => each.count);
    if (children.length === 0 || count === 0) return node;
    const component = (measure: keyof TreeNode['contribution']): number =>
      rest(({ contribution }) => contribution[measure]);
    const remainder: TreeNode = {
      path: `${node.path}/(held directly)`,
      count,
      gross: rest(({ gross }) => gross),
      net: rest(({ net }) => net),
      standalone: { var: NaN, es: NaN },
      contribution: { var: component('var'), es: component('es'), volatility: component('volatility') },
      limit: null,
    };
    return [node, remainder];
  });
}

export function treeTable(book: BookRisk, { tree, nav, limitChecks }: FundRisk): Table<TreeNode> {
  const checkOf = ({ path }: TreeNode): LimitCheck | undefined =>
    limitChecks.find(({ measure, on }) => measure === 'var' && on === path);
  const [componentVar, share, ...others] = componentColumns(book);
  return {
    rows: withRemainders(tree),
    scale: bookScale(book),
    columns: [
      {
        label: 'Group',
        unit: 'text',
        value: ({ path }) => path || UNGROUPED,
        text: ({ path }) => stepsOf(path).at(-1),
        indent: ({ path }) => Math.max(0, stepsOf(path).length - 1),
      },
      {
        label: 'Depth',
        unit: 'count',
        value: ({ path }) => Math.max(1, stepsOf(path).length),
        only: ['sheet'],
      },
      { label: 'Positions', unit: 'count', value: ({ count }) => count, only: ['window', 'sheet'] },
      { label: 'Gross exposure', unit: 'money', value: ({ gross }) => gross || null },
      {
        label: 'Net exposure',
        unit: 'money',
        value: ({ gross, net }) => (gross ? net : null),
        only: ['window', 'terminal', 'sheet'],
      },
      {
        label: 'Standalone VaR',
        unit: 'money',
        value: ({ standalone }) => standalone.var,
        term: 'standaloneVar',
      },
      ofNavColumn(nav, ({ standalone }) => standalone.var),
      { label: 'Standalone ES', unit: 'money', value: ({ standalone }) => standalone.es, only: ['sheet'] },
      { label: 'VaR limit', unit: 'money', value: ({ limit }) => limit, optional: true, only: ['sheet'] },
      {
        label: 'Limit used',
        unit: 'share',
        value: (node) => checkOf(node)?.used,
        text(node, write) {
          const used = checkOf(node)?.used;
          return typeof used === 'number' && usedInWords(used, write);
        },
        tags(node) {
          const status = checkOf(node)?.status;
          return [(status === 'breach' || status === 'warning') && STATUS_TAGS[status]];
        },
        optional: true,
      },
      componentVar,
      share,
      ...others.map((column): Column<TreeNode> => ({ ...column, only: ['sheet'] })),
    ],
  };
}

export function limitTable(book: BookRisk, { limitChecks, nav }: FundRisk): Table<LimitCheck> {
  const period = periodName(book.basis.daysPerYear);
  return {
    rows: limitChecks,
    scale: bookScale(book),
    columns: [
      { label: 'Limit on', unit: 'text', value: ({ measure }) => capitalised(LIMIT_LABELS[measure]) },
      {
        label: 'Of',
        unit: 'text',
        value: ({ measure, on }) => on ?? (measure === 'stress' ? 'The worst test' : 'The book'),
        note: ({ on, largest }) => largest !== on && largest,
      },
      { label: 'Largest', unit: 'text', value: ({ largest }) => largest, only: ['sheet'] },
      { label: 'Figure', unit: 'money', value: ({ figure }) => figure, emphasis: 'strong' },
      ofNavColumn(nav, ({ figure }) => figure),
      { label: 'Limit', unit: 'money', value: ({ limit }) => limit },
      {
        label: 'Of NAV',
        sheetLabel: 'Limit, of NAV',
        unit: 'level',
        value: ({ ofNav = NaN }) => ofNav / 100,
        emphasis: 'muted',
        optional: true,
      },
      {
        label: 'Used',
        unit: 'share',
        value: ({ used }) => used,
        text: ({ used }, write) => used !== null && usedInWords(used, write),
      },
      {
        label: 'Status',
        unit: 'text',
        value: ({ status }) => status,
        text: () => '',
        tags: ({ status }) => [STATUS_TAGS[status]],
      },
      {
        label: 'In breach for',
        sheetLabel: `${capitalised(period)}s in breach`,
        unit: 'count',
        value: ({ days }) => days,
        text: ({ days }) => (days ? plural(days, period) : ''),
        optional: true,
      },
      { label: 'In breach since', unit: 'date', value: ({ since }) => since, only: ['sheet'] },
    ],
  };
}

export function exposureTable(
  book: BookRisk,
  { exposures, nav }: FundRisk,
  by: 'currency' | 'type',
): Table<ExposureLine> {
  return {
    rows: exposures[by],
    scale: bookScale(book),
    columns: [
      { label: capitalised(by), sheetLabel: 'Name', unit: 'text', value: ({ name }) => capitalised(name) },
      { label: 'Long', unit: 'money', value: ({ long }) => long },
      { label: 'Short', unit: 'money', value: ({ short }) => short },
      { label: 'Net', unit: 'money', value: ({ net }) => net, emphasis: 'strong' },
      ofNavColumn(nav, ({ net }) => net, 1),
    ],
  };
}

export function tenorTable(book: BookRisk, { exposures }: FundRisk): Table<Exposures['tenor'][number]> {
  return {
    rows: exposures.tenor,
    scale: bookScale(book),
    columns: [
      { label: 'Tenor', sheetLabel: 'Name', unit: 'text', value: ({ tenor }) => tenor },
      {
        label: 'DV01',
        unit: 'money',
        value: ({ dv01 }) => dv01,
        term: 'dv01',
        emphasis: 'strong',
        bar: 'risk',
      },
    ],
  };
}

export function benchmarkTable(
  book: BookRisk,
  { benchmark }: FundRisk,
): Table<NonNullable<FundRisk['benchmark']>> {
  return {
    rows: benchmark ? [benchmark] : [],
    scale: bookScale(book),
    columns: [
      { label: 'Benchmark', unit: 'text', value: ({ name }) => name, wraps: true },
      { label: 'Beta', unit: 'number', value: ({ beta }) => beta, term: 'beta' },
      {
        label: 'Tracking error',
        unit: 'share',
        digits: 2,
        value: ({ trackingError }) => trackingError / 100,
        term: 'trackingError',
      },
      { label: 'Its 20-day VaR', unit: 'money', value: (row) => row.var },
      {
        label: 'Relative VaR',
        unit: 'number',
        value: ({ relativeVar }) => relativeVar,
        term: 'relativeVar',
        emphasis: 'strong',
      },
    ],
  };
}

type BetaLine = Pick<Betas['series'][number], 'name' | 'share'> & Partial<Betas['series'][number]>;

export function betaTable(book: BookRisk, { betas }: FundRisk): Table<BetaLine> {
  return {
    rows: betas ? [...betas.series, { name: 'Specific risk', share: betas.specific }] : [],
    scale: bookScale(book),
    columns: [
      { label: 'Series', unit: 'text', value: ({ name }) => name },
      { label: 'Beta', unit: 'number', value: ({ beta }) => beta, term: 'beta', optional: true },
      {
        label: 'Rise',
        unit: 'text',
        value: ({ unit }) => unit && (unit === '%' ? '1%' : `1 ${unit}`),
      },
      { label: 'P&L', unit: 'pnl', value: ({ pnl }) => pnl },
      {
        label: 'Share of variance',
        unit: 'share',
        value: ({ share }) => share,
        emphasis: 'strong',
        bar: 'risk',
      },
    ],
  };
}

function ruleFigure(value: number | null, { unit }: RuleCheck, write: Writer): string {
  if (value === null) return write.missing;
  if (unit === 'percent') return write.share(value / 100, Number.isInteger(value) ? 0 : 2);
  if (unit === 'ratio') return `${write.number(value, Number.isInteger(value) ? 0 : 2)}×`;
  return unit === 'days' ? plural(value, 'day') : write.count(value);
}

function ruleTag({ unchecked, limit, breached, consequence }: RuleCheck): Tag | false {
  if (unchecked) return STATUS_TAGS.unchecked;
  if (!breached) return limit !== null && { text: 'Met', tone: 'good' };
  return consequence ? { text: consequence, tone: 'warning' } : STATUS_TAGS.breach;
}

export function ruleTable({ checks }: RuleChecks): Table<RuleCheck> {
  const valueOf = ({ value, unchecked }: RuleCheck): number | null => (unchecked ? null : value);
  return {
    rows: checks,
    columns: [
      { label: 'Check', unit: 'text', value: ({ label }) => label },
      {
        label: 'Figure',
        unit: 'number',
        value: valueOf,
        text: (check, write) => ruleFigure(valueOf(check), check, write),
        emphasis: 'strong',
      },
      {
        label: 'Limit',
        unit: 'number',
        value: ({ limit }) => limit,
        text: (check, write) => ruleFigure(check.limit, check, write),
      },
      { label: 'Unit', unit: 'text', value: ({ unit }) => unit, only: ['sheet'] },
      {
        label: 'Status',
        unit: 'text',
        value: (check) => (ruleTag(check) || null)?.text,
        text: () => '',
        tags: (check) => [ruleTag(check)],
      },
      {
        label: 'Remark',
        unit: 'text',
        value: ({ remark }) => remark,
        wraps: true,
        optional: true,
        emphasis: 'muted',
        only: ['window', 'page', 'sheet'],
      },
    ],
  };
}

export interface FundSection {
  title: string;
  /** By what they show. One with no rows is left out. */
  tables: [label: string, table: Table<unknown>][];
  remark: string;
}

/** A fund's exposure, its benchmark and its betas. */
export function exposureSections(book: BookRisk, fund: FundRisk): FundSection[] {
  const section = (
    title: string,
    remark: string,
    tables: Record<string, { rows: unknown[] }>,
  ): FundSection => ({
    title,
    remark,
    tables: Object.entries(tables).filter(([, { rows }]) => rows.length > 0) as FundSection['tables'],
  });
  const days = fund.benchmark?.days ?? fund.betas?.days;
  const exposure = section('Exposure', EXPOSURE_NOTE, {
    'Exposure by currency': exposureTable(book, fund, 'currency'),
    'Exposure by type': exposureTable(book, fund, 'type'),
    'DV01 by tenor': tenorTable(book, fund),
  });
  if (days === undefined) return [exposure];
  const replay = replayNote(plural(days, periodName(book.basis.daysPerYear)));
  const betas = { 'Against the benchmark': benchmarkTable(book, fund), Betas: betaTable(book, fund) };
  return [exposure, section(fund.benchmark ? 'Benchmark and betas' : 'Betas', replay, betas)];
}
