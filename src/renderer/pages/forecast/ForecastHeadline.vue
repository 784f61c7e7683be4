<script setup lang="ts">
import { computed } from 'vue';
import { spansOf } from '../../../engine/calendar/periods';
import type { Fit } from '../../../engine/summary/types';
import { heldLoss, longLoss, sideName } from '../../../format/losses';
import type { InstrumentRow } from '../../../workspace/types';
import StatTile from '../../components/StatTile.vue';
import { useFigures } from '../../composables/instrument';
import { useSettings } from '../../stores/settings';

/** `stored` is false while `fit` is not the one that the row tells of. */
const { row, fit, stored } = defineProps<{ row: InstrumentRow; fit: Fit; stored: boolean }>();
const settings = useSettings();
const { figures } = useFigures(() => row);

const next = computed(() => fit.forecast.days[0].volatility.mean);
const otherUnit = computed(() => (settings.unit === 'daily' ? 'annual' : 'daily'));

const SPANS = ['week', 'month', 'quarter', 'year'];
const terms = computed(() => {
  const spans = spansOf(row.daysPerYear).filter(({ name, horizon }) => SPANS.includes(name) && horizon > 1);
  return fit.forecast.terms.filter((term) => spans.some(({ horizon }) => horizon === term.horizon));
});

const loss = computed(() => (stored ? heldLoss(row) : longLoss(fit.risk, figures.value.isLevel)));
const side = computed(() => sideName((stored && row.position?.side) || 'long', figures.value.isLevel));
</script>

<template>
  <div class="tiles">
    <StatTile
      main
      :label="`Next-${figures.period.noun} volatility`"
      term="volatility"
      :value="figures.volatility(next, settings.unit)"
      :unit="figures.volatilityLabel(settings.unit)"
    >
      <template v-if="stored && row.previousVolatility !== null">
        Was {{ figures.volatility(row.previousVolatility, settings.unit) }} ·
      </template>
      {{ figures.volatility(next, otherUnit) }} {{ figures.volatilityLabel(otherUnit) }}
    </StatTile>
    <StatTile
      v-for="{ horizon, volatility, realised } in terms"
      :key="horizon"
      :label="figures.ahead(horizon)"
      term="term"
      :value="figures.volatility(volatility.mean, settings.unit)"
    >
      <span title="The 90% prediction interval"
        >Likely {{ figures.roughRange(realised, settings.unit) }}</span
      >
    </StatTile>
    <StatTile label="99% VaR" term="var" :value="figures.amount(loss?.var)">
      {{ figures.horizon(1) }}, {{ side }}
    </StatTile>
  </div>
</template>
