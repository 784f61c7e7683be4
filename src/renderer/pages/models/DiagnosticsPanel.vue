<script setup lang="ts">
import { computed } from 'vue';
import { newsImpactChart, qqChart } from '../../../charts';
import { modelLabel } from '../../../engine/labels';
import type { InstrumentRow } from '../../../workspace/types';
import ChartFigure from '../../components/ChartFigure.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import StatusTag from '../../components/StatusTag.vue';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import { followingFit, useFigures } from '../../composables/instrument';
import { useQuery } from '../../composables/query';

const { row } = defineProps<{ row: InstrumentRow }>();
const { style } = useFigures(() => row);

const query = useQuery(
  'analysis.diagnostics',
  () => ({ id: row.id }),
  followingFit(() => row),
);
const charts = computed(() => {
  if (!query.data) return [];
  const { qq, newsImpact } = query.data;
  return [
    { name: 'Q–Q plot', term: 'qq', option: qqChart(qq, style.value), reading: qq.reading },
    {
      name: 'News impact',
      term: 'newsImpact',
      option: newsImpactChart(newsImpact, style.value),
      reading: newsImpact.reading,
    },
  ] as const;
});
</script>

<template>
  <PagePanel
    title="Diagnostics"
    term="residuals"
    :note="`Standardised residuals of the model in use, ${modelLabel(row.model)}`"
  >
    <QueryState :query="query" doing="Checking the residuals" />
    <div v-if="query.data" class="stack" :aria-busy="query.loading">
      <table class="data-table">
        <thead>
          <tr>
            <th>Test</th>
            <th class="num">Statistic</th>
            <th class="num"><TermHelp term="pValue">p-value</TermHelp></th>
            <th>Result</th>
            <th>Reading</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="test in query.data.tests" :key="test.id">
            <th scope="row">
              <TermHelp :term="test.id">{{ test.label }}</TermHelp>
            </th>
            <td class="num">{{ format.number(test.statistic) }}</td>
            <td class="num">{{ format.pValue(test.p) }}</td>
            <td>
              <StatusTag v-if="test.passed" tone="good" icon="good">Passed</StatusTag>
              <StatusTag v-else tone="warning" icon="warning">Failed</StatusTag>
            </td>
            <td class="wrap">{{ test.reading }}</td>
          </tr>
        </tbody>
      </table>
      <div class="columns">
        <ChartFigure
          v-for="{ name, term, option, reading } in charts"
          :key="name"
          :name="name"
          :option="option"
        >
          <h3>
            <TermHelp :term="term">{{ name }}</TermHelp>
          </h3>
          <template #reading>{{ reading }}</template>
        </ChartFigure>
      </div>
    </div>
  </PagePanel>
</template>
