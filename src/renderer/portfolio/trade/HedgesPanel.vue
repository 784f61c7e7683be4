<script setup lang="ts">
import { computed } from 'vue';
import type { Hedge, Position } from '../../../engine/portfolio/types';
import type { BookDetail } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { format } from '../../composables/appearance';
import { useQuery } from '../../composables/query';
import { percentChange } from '../../figures';
import { useMoney } from '../book';
import { HELP } from '../help';
import { useTradables } from '../tradables';

const { book } = defineProps<{ book: BookDetail }>();
defineEmits<{ try: [hedge: Hedge] }>();
const { money, signed } = useMoney(() => book.row);
const { names } = useTradables(() => book);
const hedges = useQuery('book.hedges', () => ({ id: book.row.id }), {
  version: () => JSON.stringify([book.row.revision, names.value]),
});

/** A trade that lowers the volatility can still raise the VaR, and is then no hedge. */
const best = computed(() =>
  (hedges.data ?? [])
    .filter(({ after }) => after.var < book.risk.headline.var)
    .sort((a, b) => a.after.var - b.after.var),
);

function describe({ value, dv01, quantity }: Position): string {
  if (typeof dv01 === 'number') return `${signed(dv01)} DV01`;
  const size = Number((value ?? quantity ?? 0).toPrecision(4));
  return `${size < 0 ? 'Sell' : 'Buy'} ${money(Math.abs(size))}${typeof value === 'number' ? '' : ' a point'}`;
}
</script>

<template>
  <PagePanel
    title="The best hedges"
    :help="HELP.hedge"
    note="One trade each, among all the instruments that you follow"
  >
    <QueryState
      :query="hedges"
      doing="Trying each instrument"
      :fraction="hedges.progress?.fraction"
      cancellable
    >
      <EmptyState
        ><template #action
          ><AppButton @click="hedges.start()">Find the best hedges</AppButton></template
        ></EmptyState
      >
    </QueryState>
    <table v-if="best.length > 0" class="data-table" :aria-busy="hedges.loading">
      <thead>
        <tr>
          <th>Instrument</th>
          <th class="num">Trade</th>
          <th class="num">Correlation with the book</th>
          <th class="num">99% VaR after</th>
          <th class="num">Change</th>
          <td />
        </tr>
      </thead>
      <tbody>
        <tr v-for="hedge in best" :key="hedge.instrument">
          <th scope="row" class="wrap">{{ hedge.instrument }}</th>
          <td class="num">{{ describe(hedge.trade) }}</td>
          <td class="num">{{ format.number(hedge.correlation) }}</td>
          <td class="num strong">{{ money(hedge.after.var) }}</td>
          <td class="num">
            {{ format.signedPercent(percentChange(hedge.after.var, book.risk.headline.var), 1) }}
          </td>
          <td class="num">
            <AppButton tiny :aria-label="`Try it: ${hedge.instrument}`" @click="$emit('try', hedge)"
              >Try it</AppButton
            >
          </td>
        </tr>
      </tbody>
    </table>
    <p v-else-if="hedges.data" class="muted">No single trade lowers this book’s risk.</p>
  </PagePanel>
</template>

<style scoped>
.data-table tbody td {
  height: 32px;
}
</style>
