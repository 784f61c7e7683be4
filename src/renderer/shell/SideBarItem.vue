<script setup lang="ts">
import { computed } from 'vue';
import type { InstrumentRow } from '../../workspace/types';
import AppIcon from '../components/AppIcon.vue';
import { format } from '../composables/appearance';
import { useFigures } from '../composables/instrument';
import { marksOf, NOT_CONVERGED } from '../marks';
import { useSettings } from '../stores/settings';

const { row } = defineProps<{ row: InstrumentRow }>();
const settings = useSettings();
const { figures } = useFigures(() => row);
const marks = computed(() => marksOf(row).filter((mark) => mark.tone !== 'good'));
</script>

<template>
  <div class="item" role="option">
    <div class="row">
      <span class="grow ellipsis name" :title="row.name">{{ row.name }}</span>
      <span class="num">{{ figures.volatility(row.volatility.mean, settings.unit) }}</span>
    </div>
    <div class="row detail">
      <span class="grow ellipsis muted"
        >{{ row.lastDate ? format.date(row.lastDate) : 'No dates'
        }}<template v-if="figures.period.noun !== 'day'"> · {{ figures.period.adjective }}</template></span
      >
      <span
        v-for="mark in marks"
        :key="mark.label"
        class="mark"
        :class="`tone-${mark.tone}`"
        :title="mark.label"
      >
        <AppIcon v-if="mark.icon" :name="mark.icon" /><span
          :class="{ 'visually-hidden': marks.length > 1 && mark.icon && mark !== NOT_CONVERGED }"
          >{{ mark.label }}</span
        >
      </span>
    </div>
  </div>
</template>

<style scoped>
.item {
  padding: 5px 12px 0 9px;
  border-left: 3px solid transparent;
  cursor: pointer;
}
.item:hover {
  background: var(--raised);
}
.item[aria-selected='true'] {
  border-color: var(--primary);
  background: var(--primary-soft);
}
.name {
  font-weight: 600;
}
.detail {
  gap: 4px;
  font-size: 11px;
}
.mark {
  display: inline-flex;
  align-items: center;
  gap: 3px;
  color: var(--tone);
  white-space: nowrap;
}
</style>
