<script setup lang="ts">
import { computed, ref } from 'vue';
import { pairChart } from '../../../charts';
import type { PosteriorView } from '../../../engine/posterior/types';
import { parameterSymbol } from '../../../format';
import ChartFigure from '../../components/ChartFigure.vue';
import PagePanel from '../../components/PagePanel.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import { chartStyle } from '../../composables/appearance';

const { draws } = defineProps<{ draws: PosteriorView['draws'] }>();

const names = computed(() => Object.keys(draws));
const choices = computed(() => names.value.map((name) => [name, parameterSymbol(name)] as const));
const wanted = ref('beta');
const x = computed({
  get: () => (wanted.value in draws ? wanted.value : names.value[0]),
  set: (name) => (wanted.value = name),
});
const charts = computed(() =>
  names.value
    .filter((name) => name !== x.value)
    .map((y) => ({ y, option: pairChart({ draws, x: x.value, y }, chartStyle.value) })),
);
</script>

<template>
  <PagePanel title="Pairs" term="pairs" note="Joint draws from the posterior">
    <template #actions>
      <span class="muted small">Against</span>
      <SegmentedInput v-model="x" label="Parameter on the horizontal axis" :options="choices" />
    </template>
    <div class="multiples">
      <ChartFigure v-for="{ y, option } in charts" :key="y" :name="`${y} against ${x}`" :option="option">
        <h3>{{ parameterSymbol(y) }} against {{ parameterSymbol(x) }}</h3>
      </ChartFigure>
    </div>
  </PagePanel>
</template>
