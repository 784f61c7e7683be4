<script setup lang="ts">
import { computed } from 'vue';
import { densityChart } from '../../../charts';
import type { Agreement, Density } from '../../../engine/posterior/types';
import type { ModelSpec } from '../../../engine/types';
import ChartFigure from '../../components/ChartFigure.vue';
import ParameterName from '../../components/ParameterName.vue';
import { chartStyle, format } from '../../composables/appearance';

const { densities, agreement, label, reference } = defineProps<{
  model: ModelSpec;
  densities: Density[];
  agreement: Agreement | null;
  /** What the two curves are called. */
  label: string;
  reference: string;
}>();

const charts = computed(() =>
  densities.map((density) => {
    const check = agreement?.parameters.find(({ name }) => name === density.name);
    const overlay = check && { label: reference, x: check.x, density: check.reference };
    const option = densityChart({ ...density, label, reference: overlay }, chartStyle.value);
    return { name: density.name, accuracy: check?.accuracy, option };
  }),
);
</script>

<template>
  <div class="multiples">
    <ChartFigure
      v-for="{ name, accuracy, option } in charts"
      :key="name"
      :name="`Density of ${name}`"
      :option="option"
    >
      <h3><ParameterName :model="model" :name="name" /></h3>
      <span v-if="accuracy !== undefined" class="muted small ellipsis"
        >{{ format.percent(accuracy, 1) }} accurate</span
      >
    </ChartFigure>
  </div>
</template>
