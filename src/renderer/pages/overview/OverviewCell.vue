<script setup lang="ts">
import type { InstrumentRow } from '../../../workspace/types';
import InstrumentMarks from '../../components/InstrumentMarks.vue';
import type { OverviewColumn } from './columns';
import SparkLine from './SparkLine.vue';

/** `under` is a second line: the text of a column that there is no room for. */
defineProps<{ row: InstrumentRow; column: OverviewColumn; under?: string }>();
</script>

<template>
  <td :class="[column.id, { num: column.numeric }]">
    <SparkLine v-if="column.id === 'trend'" :values="row.sparkline" />
    <InstrumentMarks v-else-if="column.id === 'status'" :row="row" />
    <div v-else-if="column.id === 'name'" class="ellipsis" :title="row.name">{{ row.name }}</div>
    <template v-else>{{ column.text?.(row) }}</template>
    <div v-if="under" class="second muted">{{ under }}</div>
  </td>
</template>

<style scoped>
tr td {
  line-height: 15px;
}
td.name,
td.volatility {
  font-weight: 600;
}
/* The one text that can be cut, and only where it would take a third of the window. */
.name > div {
  max-width: 30vw;
}
.second {
  font-size: 11px;
  font-weight: 400;
  line-height: 13px;
}
td.band,
td.model {
  color: var(--muted);
}
</style>
