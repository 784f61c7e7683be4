<script setup lang="ts">
import { computed } from 'vue';
import { periodName } from '../../../engine/calendar/periods';
import { scenarioDates, STRESSED_BELOW_TODAY, stressNotes } from '../../../format/book';
import { stressedTable } from '../../../tables/what-if';
import type { BookDetail } from '../../../workspace/books/types';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import { format } from '../../composables/appearance';
import OwnStressTests from './OwnStressTests.vue';
import StressTestList from './StressTestList.vue';

const { book } = defineProps<{ book: BookDetail }>();

const crises = computed(() =>
  book.risk.scenarios
    .toSorted((a, b) => a.profit - b.profit)
    .map((scenario) => ({ ...scenario, title: scenario.name, note: scenarioDates(format.value, scenario) })),
);
const worstDays = computed(() =>
  book.risk.worstDays.map((scenario) => ({ ...scenario, title: scenarioDates(format.value, scenario) })),
);
const stressed = computed(() => book.risk.stressed);
</script>

<template>
  <div class="columns">
    <div class="stack">
      <OwnStressTests :book="book" />
      <PagePanel
        title="Stressed VaR"
        term="stressedVar"
        :note="stressed ? scenarioDates(format, { ...stressed, kind: 'period' }) : ''"
      >
        <DataTable v-if="stressed" :table="stressedTable(book.risk, stressed)" label="Stressed VaR and ES" />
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
        term="worstDays"
        note="P&L of today’s positions"
      >
        <StressTestList :risk="book.risk" :tests="worstDays" />
      </PagePanel>
    </div>
    <div class="stack">
      <PagePanel title="Past crises" term="crises" note="P&L of today’s positions">
        <StressTestList v-if="crises.length > 0" :risk="book.risk" :tests="crises" />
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
