<script setup lang="ts">
import { computed } from 'vue';
import type { BookChange, BookRisk } from '../../../engine/portfolio/types';
import { bookScale } from '../../../tables/book';
import { changeByDesk, varChangeTable } from '../../../tables/run';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import StatTile from '../../components/StatTile.vue';
import { format } from '../../composables/appearance';
import { useMoney } from '../book';

const { risk, change } = defineProps<{ risk: BookRisk; change: BookChange }>();
const { money, signed } = useMoney(() => ({ currency: risk.currency, var: risk.headline.var }));

const tables = computed(() => {
  const groups = changeByDesk(change.byPosition);
  const names = change.byPosition.map((part) => ({ ...part, name: part.instrument }));
  return {
    groups: groups.length > 1 && varChangeTable('Group', groups, bookScale(risk)),
    names: names.length > 0 && varChangeTable('Instrument', names, bookScale(risk)),
  };
});
</script>

<template>
  <PagePanel title="Change in the VaR" term="varChange" :note="`Since ${format.date(change.since)}`">
    <div class="tiles">
      <StatTile main label="Change" :value="signed(change.total)">
        From {{ money(change.previous.var) }} to {{ money(risk.headline.var) }}
      </StatTile>
      <StatTile label="Trades" :value="signed(change.trades)">What was bought and sold</StatTile>
      <StatTile label="Market moves" :value="signed(change.market)"
        >Values, volatilities and correlations</StatTile
      >
    </div>
    <DataTable v-if="tables.groups" :table="tables.groups" label="Change in the VaR by group" scrolls />
    <DataTable v-if="tables.names" :table="tables.names" label="Change in the VaR by instrument" scrolls />
    <p v-if="change.trades !== 0" class="muted small">
      A trade also moves the component VaR of positions that were not traded.
    </p>
  </PagePanel>
</template>
