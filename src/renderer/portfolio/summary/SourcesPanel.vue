<script setup lang="ts">
import { computed, ref } from 'vue';
import { contributionsChart, largestParts, type Part } from '../../../charts/book/contributions';
import { MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import type { TailRisk } from '../../../engine/portfolio/types';
import { UNGROUPED } from '../../../format/book';
import type { BookDetail } from '../../../workspace/books/types';
import ChartFigure from '../../components/ChartFigure.vue';
import PagePanel from '../../components/PagePanel.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import TermHelp from '../../components/TermHelp.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import { chartStyle, format } from '../../composables/appearance';
import { extentOf, subjectOf, useMoney } from '../book';
import { HELP } from '../help';
import SignedBar from '../SignedBar.vue';

const { book } = defineProps<{ book: BookDetail }>();

const MOST_COLUMNS = 15;

const MEASURES = [
  ['var', 'VaR'],
  ['es', 'ES'],
] as const;
const measure = ref<keyof TailRisk>('var');
const { money } = useMoney(() => book.row);

const total = computed(() => book.risk.headline[measure.value]);
const saved = computed(() => book.risk.diversification[measure.value]);
const share = (value: number, of: number): string => format.value.percent((100 * value) / of, 0);

/** In a large book the rest together would dwarf every column, so they are only told of. */
const instruments = computed(() => {
  const sums = new Map<string, number>();
  for (const { instrument, contribution } of book.risk.positions)
    sums.set(instrument, (sums.get(instrument) ?? 0) + contribution[measure.value]);
  const all = largestParts(
    [...sums].map(([name, value]): Part => ({ name, value })),
    MOST_COLUMNS,
  );
  const named = all.filter(({ isRest }) => !isRest);
  const rest = all.find(({ isRest }) => isRest);
  if (!rest || named.some(({ value }) => Math.abs(rest.value) < 2 * Math.abs(value)))
    return { parts: all, caption: 'By instrument. Hedges are below the axis.' };
  return {
    parts: named,
    caption: `The ${named.length} largest. The ${rest.name} add up to ${share(rest.value, total.value)}.`,
  };
});
const chart = computed(() =>
  contributionsChart(
    {
      parts: instruments.value.parts,
      total: total.value,
      currency: book.risk.currency,
      measure: MEASURE_LABELS[measure.value],
    },
    chartStyle.value,
  ),
);
const groups = computed(() => {
  const parts = book.risk.groups.map(({ group, contribution }) => ({
    name: group ?? UNGROUPED,
    value: contribution[measure.value],
  }));
  return parts.length > 1 ? largestParts(parts, Infinity) : [];
});
const extent = computed(() => extentOf(groups.value.map(({ value }) => value)));
</script>

<template>
  <PagePanel title="Where it comes from" :help="HELP.contribution">
    <template #actions><SegmentedInput v-model="measure" label="Figure" :options="MEASURES" /></template>
    <div class="sources">
      <ChartFigure
        :name="`Contributions to the ${MEASURE_LABELS[measure]}`"
        :option="chart"
        :subject="subjectOf(book.row)"
      >
        <span class="muted small">{{ instruments.caption }}</span>
      </ChartFigure>
      <div class="stack tables">
        <VirtualTable v-if="groups.length > 0" :items="groups" label="Contributions by group" class="groups">
          <template #head
            ><th colspan="2">By group</th>
            <th class="num amount">Contribution</th>
            <th class="num share">Share</th></template
          >
          <template #default="{ item: { name, value } }">
            <th scope="row" class="ellipsis" :title="name">{{ name }}</th>
            <td><SignedBar :value="value" :among="extent" /></td>
            <td class="num">{{ money(value) }}</td>
            <td class="num muted">{{ share(value, total) }}</td>
          </template>
        </VirtualTable>
        <table class="data-table">
          <thead>
            <tr>
              <th>Diversification</th>
              <td class="amount" />
              <td class="share" />
            </tr>
          </thead>
          <tbody>
            <tr>
              <th scope="row"><TermHelp :help="HELP.alone">Each position alone, added up</TermHelp></th>
              <td class="num amount">{{ money(total + saved) }}</td>
              <td class="share" />
            </tr>
            <tr>
              <th scope="row">
                <TermHelp :help="HELP.diversification">{{
                  saved < 0 ? 'Added by combining them' : 'Saved by diversification'
                }}</TermHelp>
              </th>
              <td class="num">{{ money(-saved) }}</td>
              <td class="num muted">{{ share(-saved, total + saved) }}</td>
            </tr>
            <tr>
              <th scope="row" class="strong">The book’s {{ MEASURE_LABELS[measure] }}</th>
              <td class="num strong">{{ money(total) }}</td>
              <td />
            </tr>
          </tbody>
        </table>
      </div>
    </div>
  </PagePanel>
</template>

<style scoped>
.sources {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 28px;
  --plot-height: max(276px, 30vh);
}
.sources > figure {
  flex: 5 1 480px;
}
.tables {
  flex: 2 1 380px;
}
table {
  table-layout: fixed;
}
.groups {
  --table-height: 210px;
}
.amount {
  width: 112px;
}
.share {
  width: 60px;
}
</style>
