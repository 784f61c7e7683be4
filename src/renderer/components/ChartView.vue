<script setup lang="ts">
import type { EChartsOption } from 'echarts';
import { connect } from 'echarts/core';
import { computed, markRaw, onMounted, onUnmounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import VChart from 'vue-echarts';
import { withVisibleDetail } from '../../charts/detail';
import { panned, zoomed, type ZoomRange } from '../zoom';

const { option, view, group } = defineProps<{
  option: EChartsOption;
  label: string;
  /** New data keeps the user's zoom and hidden series; a new `view` starts from the option's own zoom. */
  view?: string;
  /** Charts of one group share their crosshair and zoom. */
  group?: string;
}>();

if (group) connect(group);

const ON_CANVAS = { renderer: 'canvas' } as const;
const REPLACE = { notMerge: true };

const PIXELS_A_COLUMN = 3;
const FEWEST_COLUMNS = 300;

const box = useTemplateRef('box');
/** As last laid out. To ask the box itself would lay out the whole page within the chart's task. */
let boxWidth = 0;
const laidOut = ref(false);
const observer = new ResizeObserver(([{ contentRect }]) => {
  boxWidth = contentRect.width;
  laidOut.value = true;
});
onMounted(() => box.value && observer.observe(box.value));
onUnmounted(() => observer.disconnect());
const chart = useTemplateRef('chart');
const zoomable = computed(() => [option.dataZoom ?? []].flat().length > 0);
// Not reactive: the chart already shows them, and only the next drawing needs them.
let userZoom: ZoomRange | null = null;
let shownSeries: Record<string, boolean> = {};
watch(
  () => view,
  () => (userZoom = null),
  { flush: 'sync' },
);

function withUserChoices(base: EChartsOption): EChartsOption {
  const zoom = userZoom && { ...userZoom, startValue: undefined, endValue: undefined };
  return {
    ...base,
    dataZoom: [base.dataZoom ?? []].flat().map((part) => ({ ...part, ...zoom })),
    ...(base.legend && { legend: { ...base.legend, selected: shownSeries } }),
  };
}

function inView(): EChartsOption {
  return withVisibleDetail(withUserChoices(option), Math.max(FEWEST_COLUMNS, boxWidth / PIXELS_A_COLUMN));
}

const drawn = shallowRef<EChartsOption | null>(null);
watch([() => option, () => view, laidOut], (_now, _before, onCleanup) => {
  if (!laidOut.value) return;
  // A task for each chart, so that a page of them never holds the window up. Raw, or vue-echarts
  // would walk through every point to watch it.
  const timer = setTimeout(() => (drawn.value = markRaw(inView())));
  onCleanup(() => clearTimeout(timer));
});

function currentZoom(): ZoomRange {
  const [{ start = 0, end = 100 } = {}] = (chart.value?.getOption().dataZoom ?? []) as Partial<ZoomRange>[];
  return { start, end };
}

function followZoom(event: unknown): void {
  const { batch, ...single } = event as ZoomRange & { batch?: ZoomRange[] };
  const { start, end } = batch?.[0] ?? single;
  userZoom = { start, end };
  const { series } = inView();
  if (series !== option.series) chart.value?.chart?.setOption({ series });
}

function rememberSeries(event: unknown): void {
  shownSeries = (event as { selected: Record<string, boolean> }).selected;
}

function zoom(change: (range: ZoomRange) => ZoomRange): void {
  chart.value?.dispatchAction({ type: 'dataZoom', ...change(currentZoom()) });
}

const moves = {
  zoomIn: () => zoom((range) => zoomed(range, 0.5)),
  zoomOut: () => zoom((range) => zoomed(range, 2)),
  showAll: () => zoom(() => ({ start: 0, end: 100 })),
};
const KEYS: Record<string, (() => void) | undefined> = {
  '+': moves.zoomIn,
  '=': moves.zoomIn,
  '-': moves.zoomOut,
  '0': moves.showAll,
  ArrowLeft: () => zoom((range) => panned(range, -0.2)),
  ArrowRight: () => zoom((range) => panned(range, 0.2)),
};

function onKey(event: KeyboardEvent): void {
  if (!event.ctrlKey && !event.metaKey) KEYS[event.key]?.();
}

/** The wheel scrolls the page, and zooms only with Ctrl or as a pinch. */
function onWheel(event: WheelEvent): void {
  if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
}

/** The chart as it is on screen, for saving. */
function picture(): { option: EChartsOption; width: number; height: number } {
  const width = boxWidth;
  return {
    option: withVisibleDetail(withUserChoices(option), 2 * width),
    width,
    height: box.value?.clientHeight ?? 0,
  };
}

defineExpose({ ...moves, zoomable, picture });
</script>

<template>
  <div
    ref="box"
    class="chart"
    role="img"
    :aria-label="label"
    :tabindex="zoomable ? 0 : undefined"
    @keydown="onKey"
    @wheel.capture.passive="onWheel"
  >
    <VChart
      v-if="drawn"
      ref="chart"
      class="canvas"
      :option="drawn"
      :group="group"
      :init-options="ON_CANVAS"
      :update-options="REPLACE"
      autoresize
      @datazoom="followZoom"
      @legendselectchanged="rememberSeries"
    />
  </div>
</template>

<style scoped>
.chart {
  position: relative;
}
/* Out of the flow, so that the canvas follows its box and never props it open. */
.canvas {
  position: absolute;
  inset: 0;
}
</style>
