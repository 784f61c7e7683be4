<script setup lang="ts">
import { computed, onMounted, onScopeDispose, ref, useTemplateRef, watch } from 'vue';
import { heatMap, labelPlace } from '../../../charts/book/heat-map';
import type { TileBlock, CorrelationTile } from '../../../engine/portfolio/tile';
import { chartStyle, format } from '../../composables/appearance';

const { tile } = defineProps<{ tile: CorrelationTile; hint: string }>();
const emit = defineEmits<{ choose: [row: number, column: number]; leave: [] }>();

const box = useTemplateRef('box');
const size = ref({ width: 0, height: 0 });
const observer = new ResizeObserver(
  ([{ contentRect }]) => (size.value = { width: contentRect.width, height: contentRect.height }),
);
onMounted(() => box.value && observer.observe(box.value));
onScopeDispose(() => observer.disconnect());
const map = computed(
  () => size.value.width > 0 && heatMap(tile, chartStyle.value, size.value.width, size.value.height),
);

const cursor = ref<{ row: number; column: number } | null>(null);
watch(
  () => tile,
  () => (cursor.value = null),
);

const nameOf = ({ count, first, last }: TileBlock): string =>
  count === 1 ? first : `${first} to ${last} (${count})`;
const reading = computed(() => {
  if (!cursor.value) return null;
  const { row, column } = cursor.value;
  return {
    names: `${nameOf(tile.rows[row])} with ${nameOf(tile.columns[column])}`,
    value: format.value.number(tile.values[row][column]),
  };
});

function point({ clientX, clientY, currentTarget }: MouseEvent): void {
  if (!map.value) return;
  const { left, top } = (currentTarget as Element).getBoundingClientRect();
  const row = Math.floor((clientY - top) / map.value.cell);
  const column = Math.floor((clientX - left - map.value.left) / map.value.cell);
  cursor.value = tile.values[row]?.[column] === undefined ? null : { row, column };
}

const STEPS: Record<string, [number, number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

function onKey(event: KeyboardEvent): void {
  if (event.key === 'Escape') return emit('leave');
  if (event.key === 'Enter') return choose();
  const step = STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  const { row, column } = cursor.value ?? { row: 0, column: 0 };
  const moved = (from: number, by: number): number =>
    Math.max(0, Math.min(tile.rows.length - 1, from + by * (event.shiftKey ? 10 : 1)));
  cursor.value = { row: moved(row, step[0]), column: moved(column, step[1]) };
}

function choose(): void {
  if (cursor.value) emit('choose', cursor.value.row, cursor.value.column);
}
</script>

<template>
  <div class="heat">
    <p class="row small" role="status">
      <template v-if="reading"
        ><b>{{ reading.value }}</b
        ><span class="ellipsis">{{ reading.names }}</span></template
      >
      <span v-else class="muted">{{ hint }}</span>
    </p>
    <div
      ref="box"
      class="box"
      role="application"
      tabindex="0"
      aria-label="Heat map of the correlations. Move with the arrow keys, and choose with Enter."
      @keydown="onKey"
    >
      <svg
        v-if="map"
        :width="map.width"
        :height="map.height"
        aria-hidden="true"
        @mousemove="point"
        @mouseleave="cursor = null"
        @click="(point($event), choose())"
      >
        <g v-memo="[map]">
          <path v-for="{ colour, path } in map.shapes" :key="colour" :fill="colour" :d="path" />
          <text
            v-for="(label, index) in map.labels"
            :key="index"
            :transform="labelPlace(label)"
            :text-anchor="label.anchor"
            :fill="label.colour"
          >
            {{ label.text }}
          </text>
        </g>
        <rect
          v-if="cursor"
          :x="map.left + cursor.column * map.cell"
          :y="cursor.row * map.cell"
          :width="map.cell"
          :height="map.cell"
        />
      </svg>
    </div>
  </div>
</template>

<style scoped>
.heat {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 8px;
}
.box {
  position: relative;
  flex: 1;
}
/* Out of the flow, so that the map follows its box and never props it open. */
svg {
  position: absolute;
  left: 50%;
  overflow: visible;
  font-size: 11px;
  translate: -50%;
}
path {
  cursor: pointer;
  shape-rendering: crispEdges;
}
text {
  pointer-events: none;
}
rect {
  fill: none;
  stroke: var(--text);
  stroke-width: 2;
}
</style>
