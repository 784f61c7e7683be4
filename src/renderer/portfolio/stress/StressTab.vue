<script setup lang="ts">
import { computed } from 'vue';
import { periodName } from '../../../engine/calendar/periods';
import { MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import { scenarioDates, STRESSED_BELOW_TODAY, stressNotes } from '../../../format/book';
import type { BookDetail } from '../../../workspace/books/types';
import PagePanel from '../../components/PagePanel.vue';
import { format } from '../../composables/appearance';
import { useMoney } from '../book';
import { HELP } from '../help';
import OwnStressTests from './OwnStressTests.vue';
import StressTestList from './StressTestList.vue';

const { book } = defineProps<{ book: BookDetail }>();
const { money } = useMoney(() => book.row);

const crises = computed(() =>
  book.risk.scenarios
    .toSorted((a, b) => a.profit - b.profit)
    .map((scenario) => ({ title: scenario.name, note: scenarioDates(format.value, scenario), scenario })),
);
const worstDays = computed(() =>
  book.risk.worstDays.map((scenario) => ({ title: scenarioDates(format.value, scenario), scenario })),
);
const stressed = computed(() => book.risk.stressed);
</script>

<template>
  <div class="columns">
    <div class="stack">
      <OwnStressTests :book="book" />
      <PagePanel
        title="Stressed VaR"
        :help="HELP.stressed"
        :note="stressed ? scenarioDates(format, { ...stressed, kind: 'period' }) : ''"
      >
        <table v-if="stressed" class="data-table">
          <thead>
            <tr>
              <th>Figure</th>
              <th class="num">Today</th>
              <th class="num">Stressed</th>
              <th class="num">Times today’s</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(label, measure) in MEASURE_LABELS" :key="measure">
              <th scope="row">{{ label }}</th>
              <td class="num">{{ money(book.risk.headline[measure]) }}</td>
              <td class="num strong">{{ money(stressed[measure]) }}</td>
              <td class="num">{{ format.number(stressed[measure] / book.risk.headline[measure], 1) }}</td>
            </tr>
          </tbody>
        </table>
        <p v-else class="muted">
          {{ book.risk.headline.var > 0 ? 'The prices cover less than a year.' : 'The book has no risk.' }}
        </p>
        <p v-if="stressed?.isBelowToday" class="small">{{ STRESSED_BELOW_TODAY }}</p>
        <p v-for="note in stressed ? stressNotes(format, stressed) : []" :key="note" class="muted small">
          {{ note }}
        </p>
      </PagePanel>
      <PagePanel
        :title="`The book’s worst ${periodName(book.risk.basis.daysPerYear)}s`"
        :help="HELP.worstDays"
        note="P&L of today’s positions"
      >
        <StressTestList :row="book.row" :items="worstDays" />
      </PagePanel>
    </div>
    <div class="stack">
      <PagePanel title="Past crises" :help="HELP.crises" note="P&L of today’s positions">
        <StressTestList v-if="crises.length > 0" :row="book.row" :items="crises" />
        <p v-else class="muted">
          {{
            book.row.simulated
              ? 'Simulated prices have lived through no real crisis.'
              : 'The prices cover none of the named crises.'
          }}
          With a longer history of real prices, this lists what each would cost today.
        </p>
      </PagePanel>
    </div>
  </div>
</template>

<style scoped>
.columns {
  --least: 420px;
}
</style>
