<script setup lang="ts">
import { computed } from 'vue';
import { periodName } from '../../../engine/calendar/periods';
import { parseContract, withoutPrice } from '../../../engine/contracts/written';
import { limitUses, MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import type { Hedge, Position, PositionRisk, TradeRisk } from '../../../engine/portfolio/types';
import { bookScale } from '../../../tables/book';
import { isContract } from '../../../tables/contracts';
import type { Table } from '../../../tables/table';
import { type BeforeAndAfter, greekLines, whatIfTable, tailLines } from '../../../tables/what-if';
import type { BookDetail } from '../../../workspace/books/types';
import DataTable from '../../components/DataTable.vue';
import EmptyState from '../../components/EmptyState.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import WarningList from '../../components/WarningList.vue';
import { format } from '../../composables/appearance';
import { useQuery } from '../../composables/query';
import { useForm } from '../../forms/form';
import AmountLines, { blankLine } from '../AmountLines.vue';
import { draftOf, followingBook, useMoney } from '../book';
import { useTradables } from '../tradables';
import HedgesPanel from './HedgesPanel.vue';

const { book } = defineProps<{ book: BookDetail }>();
const { money } = useMoney(() => book.row);
const { names: series, sizeOf } = useTradables(() => book);
const contracts = computed(
  () =>
    new Set(
      book.risk.positions.flatMap(
        (held) =>
          (isContract(held) &&
            !held.expired &&
            (held.keyRates || held.label !== held.instrument) &&
            held.label) ||
          [],
      ),
    ),
);
const names = computed(() => [...series.value, ...contracts.value]);
function isByQuantity(text: string): boolean {
  const { name } = withoutPrice(text);
  return contracts.value.has(name) || parseContract(name) !== null;
}
/** One for each kind of contract that the book holds, with a date that is still to come. */
const examples = computed(() => {
  const year = Number(book.row.asOf.slice(0, 4)) + 1;
  const held = (...types: string[]): PositionRisk | undefined =>
    book.risk.positions.find(
      ({ type = '', label, expired }) => types.includes(type) && !expired && contracts.value.has(label ?? ''),
    );
  const [option, forward] = [held('call', 'put'), held('forward')];
  return [option?.label, forward?.label, held('bond') && `Treasury 4.25% 15 May ${year + 9} bond`].filter(
    Boolean,
  );
});
const form = useForm();
const lines = draftOf(book.row, 'trades', () => [blankLine()]);

function fieldOf(instrument: string): { label: string; currency: string | null } {
  if (isByQuantity(instrument)) return { label: 'Quantity', currency: null };
  const { currency } = book.row;
  const label = { value: 'Value', dv01: 'DV01', quantity: 'P&L a point' }[sizeOf(instrument)];
  return { label: currency ? `${label}, ${currency}` : label, currency };
}

const trades = computed(() =>
  lines.value.flatMap(({ instrument, amount }): Position[] =>
    instrument && amount
      ? [{ instrument, [isByQuantity(instrument) ? 'quantity' : sizeOf(instrument)]: amount }]
      : [],
  ),
);
const after = useQuery(
  'book.trade',
  () => (form.isValid && trades.value.length > 0 ? { id: book.row.id, trades: trades.value } : null),
  followingBook(() => book.row),
);

function figuresAfter({ headline, volatility, risk, greeks }: TradeRisk): Table<BeforeAndAfter> {
  const period = periodName(book.risk.basis.daysPerYear);
  const longer = risk.flatMap(({ horizon, level, var: loss }): BeforeAndAfter[] => {
    const now = book.risk.risk.find((each) => each.horizon === horizon && each.level === level);
    const label = `${MEASURE_LABELS.var}, ${format.value.count(horizon, period)}`;
    return now && horizon > 1 && level === 0.99
      ? [{ label, unit: 'money', before: now.var, after: loss }]
      : [];
  });
  const label = `Volatility of a ${period}’s P&L`;
  const spread = { label, unit: 'money', before: book.risk.volatility.mean, after: volatility } as const;
  return whatIfTable(
    [...tailLines(book.risk.headline, headline), ...longer, spread, ...greekLines(greeks)],
    bookScale(book.risk),
  );
}
const fullest = computed(() => after.data && limitUses(after.data.headline, book.row.limits).at(0));

function tryHedge({ instrument, trade }: Hedge): void {
  lines.value = [{ instrument, amount: Number((trade[sizeOf(instrument)] ?? 0).toPrecision(4)) }];
}
</script>

<template>
  <PagePanel
    title="What-if"
    term="trade"
    note="Incremental VaR of a trade. A negative amount sells. Nothing is stored."
  >
    <div class="columns">
      <div class="stack">
        <AmountLines
          v-model="lines"
          noun="Trade"
          :names="names"
          :accepts="isByQuantity"
          :most="1e15"
          :field-of="fieldOf"
        />
        <p v-if="examples.length > 0" class="muted small">
          Write a new contract like {{ examples.map((example) => `“${example}”`).join(' or ') }}.
          <template v-if="book.risk.options"
            >An option’s symbol will do too, and “@ 4.20” after it gives its price.</template
          >
        </p>
      </div>
      <div class="stack result">
        <QueryState :query="after" :form="form" doing="Adding the trade" :fraction="after.progress?.fraction">
          <EmptyState> Name an instrument and an amount, or try one of the hedges below. </EmptyState>
        </QueryState>
        <template v-if="after.data">
          <DataTable
            :table="figuresAfter(after.data)"
            label="Risk before and after"
            :aria-busy="after.loading"
          />
          <NoticeBox v-if="fullest" :kind="fullest.isBreached ? 'error' : 'good'">
            {{ fullest.isBreached ? 'The limit would be breached' : 'Inside the limit' }}: the
            {{ MEASURE_LABELS[fullest.measure] }} would be {{ format.percent(100 * fullest.share, 0) }} of
            {{ money(fullest.limit) }}.
          </NoticeBox>
          <WarningList :warnings="after.data.warnings" />
        </template>
      </div>
    </div>
  </PagePanel>
  <HedgesPanel :book="book" @try="tryHedge" />
</template>

<style scoped>
.columns {
  align-items: start;
  column-gap: 28px;
}
.result {
  min-height: 186px;
}
</style>
