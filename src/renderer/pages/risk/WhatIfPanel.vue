<script setup lang="ts">
import { computed, ref } from 'vue';
import type { RiskDetail, RiskRequest } from '../../../engine/risk/types';
import type { InstrumentRow } from '../../../workspace/types';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import { format } from '../../composables/appearance';
import { followingFit } from '../../composables/instrument';
import { useQuery } from '../../composables/query';
import { percentChange } from '../../figures';
import { useSettings } from '../../stores/settings';

const { row, request, before } = defineProps<{
  row: InstrumentRow;
  request: RiskRequest;
  /** The figures for the same request with no move. */
  before: RiskDetail[] | null;
}>();
const settings = useSettings();

const move = ref<number | null>(-5);
const query = useQuery(
  'analysis.whatIf',
  () =>
    move.value === null
      ? null
      : { id: row.id, movePercent: move.value, request: { ...request, horizons: [1] } },
  followingFit(() => row),
);

const lines = computed(() => {
  if (!query.data || !before) return [];
  const { percent, money, level } = format.value;
  const [now, then] = [row.volatility, query.data.volatility].map(({ mean }) =>
    settings.inUnit(mean, row.daysPerYear),
  );
  const risks = query.data.risk.flatMap((after) => {
    const base = before.find((figure) => figure.horizon === 1 && figure.level === after.level);
    const inMoney = after.money && money(after.money.var, row.position?.currency ?? '');
    return base
      ? [{ label: `${level(after.level)} VaR, 1 day`, now: base.var, then: after.var, inMoney }]
      : [];
  });
  return [{ label: `Volatility, ${settings.unitName}`, now, then, inMoney: null }, ...risks].map((line) => ({
    ...line,
    cells: [
      percent(line.now),
      percent(line.then),
      format.value.signedPercent(percentChange(line.then, line.now), 1),
    ],
  }));
});
</script>

<template>
  <PagePanel title="What if" term="whatIf" note="Tomorrow’s figures after a move today">
    <div class="what-if">
      <FormField label="Today’s move, %">
        <NumberInput v-model="move" :min="-100" :max="100" />
      </FormField>
      <div class="stack">
        <QueryState :query="query" doing="Working out the move">
          <p class="muted">Enter a move, such as {{ format.plain(-5) }} for a fall.</p>
        </QueryState>
        <table v-if="query.data && lines.length > 0" class="data-table" :aria-busy="query.loading">
          <thead>
            <tr>
              <th>Next day</th>
              <th class="num">As forecast now</th>
              <th class="num">After {{ format.signedPercent(query.data.movePercent) }}</th>
              <th class="num">Relative change</th>
              <th v-if="request.position" class="num">After, in money</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ label, cells, inMoney } in lines" :key="label">
              <th scope="row">{{ label }}</th>
              <td v-for="(cell, index) in cells" :key="index" class="num" :class="{ strong: index === 1 }">
                {{ cell }}
              </td>
              <td v-if="request.position" class="num">{{ inMoney }}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
  </PagePanel>
</template>

<style scoped>
.what-if {
  display: grid;
  grid-template-columns: 132px 1fr;
  gap: 24px;
  min-height: 140px;
}
</style>
