<script setup lang="ts">
import { computed } from 'vue';
import type { BookRisk } from '../../../engine/portfolio/types';
import { bookScale } from '../../../tables/book';
import { causesOf, pnlByDesk, pnlTable } from '../../../tables/run';
import type { RunDetail } from '../../../workspace/books/types';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import StatTile from '../../components/StatTile.vue';
import { format } from '../../composables/appearance';
import { useMoney } from '../book';

const { risk, pnl } = defineProps<{
  risk: BookRisk;
  pnl: NonNullable<RunDetail['pnl']>;
  actual: number | null;
  /** The VaR of the close before. */
  forecast?: number;
}>();
const { money, signed } = useMoney(() => ({ currency: risk.currency, var: risk.headline.var }));

/** A table of one row would only repeat the total. */
const tables = computed(() => {
  const scale = bookScale(risk);
  const causes = causesOf(pnl.causes);
  const groups = pnlByDesk(pnl.groups);
  const positions = pnl.positions.map((position) => ({ ...position, name: position.label }));
  return {
    causes: causes.length > 1 && pnlTable('Cause', causes, scale),
    groups: groups.length > 1 && pnlTable('Group', groups, scale),
    positions: pnlTable(
      'Position',
      positions,
      scale,
      causes.length > 1 ? causes.map(({ cause }) => cause) : [],
    ),
  };
});
</script>

<template>
  <PagePanel
    title="P&L"
    :note="`From the close of ${format.date(pnl.since)} to that of ${format.date(risk.asOf)}`"
  >
    <div class="tiles">
      <StatTile main label="Hypothetical P&L" term="hypotheticalPnl" :value="signed(pnl.profit)">
        Of the positions held at the earlier close
      </StatTile>
      <StatTile v-if="actual !== null" label="Actual P&L" term="actualPnl" :value="signed(actual)">
        {{ signed(actual - pnl.profit) }} against the hypothetical
      </StatTile>
      <StatTile
        v-if="forecast !== undefined"
        label="99% VaR forecast for it"
        term="bookVar"
        :value="money(forecast)"
      >
        <template v-if="pnl.profit < 0 && forecast > 0"
          >The loss is {{ format.percent((-100 * pnl.profit) / forecast, 0) }} of it</template
        >
      </StatTile>
    </div>
    <div v-if="tables.causes || tables.groups" class="columns">
      <DataTable v-if="tables.causes" :table="tables.causes" label="P&L by cause" />
      <DataTable v-if="tables.groups" :table="tables.groups" label="P&L by group" scrolls />
    </div>
    <DataTable :table="tables.positions" label="P&L by position" scrolls />
  </PagePanel>
</template>

<style scoped>
.columns {
  --least: 340px;
  align-items: start;
  column-gap: 28px;
}
</style>
