<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { useTemplateRef } from 'vue';
import { modelLabel } from '../../engine/labels';
import { request } from '../../preload/client';
import { displayText, shorten } from '../../text';
import type { InstrumentRow } from '../../workspace/types';
import { chartImage } from '../chart-image';
import { format } from '../composables/appearance';
import { marksOf } from '../marks';
import { useFitting } from '../stores/fitting';
import { useInstruments } from '../stores/instruments';
import { useNotices } from '../stores/notices';
import AppIcon from './AppIcon.vue';
import ChartView from './ChartView.vue';
import IconButton from './IconButton.vue';

const { name, subject } = defineProps<{
  option: EChartsOption;
  name: string;
  /** Whose figures a saved picture says that it shows, with their date and marks. Unless given, the selected instrument's. */
  subject?: { name: string; facts: string[] };
  view?: string;
  group?: string;
}>();

const chart = useTemplateRef('chart');
const instruments = useInstruments();
const notices = useNotices();

function describe(row: InstrumentRow): NonNullable<typeof subject> {
  const marks = marksOf(row).filter((mark) => mark.tone !== 'good');
  const facts = [
    ...marks.map((mark) => mark.label),
    ...(row.lastDate ? [`Prices to ${format.value.date(row.lastDate)}`] : []),
    useFitting().running.has(row.id)
      ? 'Provisional: still fitting'
      : `Model in use: ${modelLabel(row.model)}`,
  ];
  return { name: row.name, facts };
}

async function save(kind: 'png' | 'svg'): Promise<void> {
  const shown = subject ?? (instruments.selected && describe(instruments.selected));
  if (!chart.value || !shown) return;
  const caption = [`${displayText(shown.name)}: ${name}`, ...shown.facts].join(' · ');
  const data = chartImage(chart.value.picture(), caption, kind);
  const fileName = `${shorten(shown.name, 100)} ${name}`;
  notices.saved(await notices.attempt(request('export.chart', { name: fileName, format: kind, data })));
}
</script>

<template>
  <figure>
    <figcaption class="row" :class="{ bare: !$slots.default }">
      <div class="grow row"><slot /></div>
      <div class="tools" role="group" :aria-label="`${name}: chart tools`">
        <template v-if="chart?.zoomable">
          <IconButton
            label="Zoom in"
            title="Zoom in (+, or Ctrl and the wheel)"
            icon="plus"
            @click="chart.zoomIn"
          />
          <IconButton label="Zoom out" title="Zoom out (−)" icon="minus" @click="chart.zoomOut" />
          <IconButton label="Show all" title="Show all (0)" icon="reset" @click="chart.showAll" />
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
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 2px;
  min-width: 0;
}
/* With nothing to say, the tools share the legend's line. */
.bare {
  position: absolute;
  right: 0;
  z-index: 1;
}
figcaption > .row {
  flex-wrap: wrap;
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
