<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { useTemplateRef } from 'vue';
import { request } from '../../preload/client';
import { chartImage } from '../chart-image';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';
import AppIcon from './AppIcon.vue';
import ChartView from './ChartView.vue';

const { name } = defineProps<{ option: EChartsOption; name: string; view?: string; group?: string }>();

const chart = useTemplateRef('chart');
const instruments = useInstruments();
const notices = useNotices();

async function save(format: 'png' | 'svg'): Promise<void> {
  if (!chart.value) return;
  const data = chartImage(chart.value.picture(), format);
  const fileName = `${instruments.selected?.name.slice(0, 100)} ${name}`;
  notices.saved(await notices.attempt(request('export.chart', { name: fileName, format, data })));
}
</script>

<template>
  <figure>
    <figcaption class="row">
      <div class="grow row"><slot /></div>
      <div class="tools" role="group" :aria-label="`${name}: chart tools`">
        <template v-if="chart?.zoomable">
          <button
            class="quiet"
            aria-label="Zoom in"
            title="Zoom in (+, or Ctrl and the wheel)"
            @click="chart.zoomIn"
          >
            <AppIcon name="plus" />
          </button>
          <button class="quiet" aria-label="Zoom out" title="Zoom out (−)" @click="chart.zoomOut">
            <AppIcon name="minus" />
          </button>
          <button class="quiet" aria-label="Show all" title="Show all (0)" @click="chart.showAll">
            <AppIcon name="reset" />
          </button>
        </template>
        <button class="quiet" aria-label="Save as PNG" title="Save as PNG" @click="save('png')">
          <AppIcon name="save" />PNG
        </button>
        <button class="quiet" aria-label="Save as SVG" title="Save as SVG" @click="save('svg')">SVG</button>
      </div>
    </figcaption>
    <ChartView
      ref="chart"
      class="plot"
      :option="option"
      :label="`Chart: ${name}`"
      :view="view"
      :group="group"
    />
    <p v-if="$slots.reading" class="muted small"><slot name="reading" /></p>
  </figure>
</template>

<style scoped>
figure {
  display: flex;
  flex-direction: column;
  gap: 2px;
  min-width: 0;
}
.tools {
  display: flex;
  flex: none;
}
.tools .quiet {
  font-size: 11px;
}
.plot {
  flex: var(--plot-grow, 0) 0 var(--plot-height, max(230px, 24vh));
}
</style>
