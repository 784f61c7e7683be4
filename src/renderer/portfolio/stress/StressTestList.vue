<script setup lang="ts" generic="Item extends { title: string; note?: string; scenario: Scenario }">
import { computed } from 'vue';
import type { Scenario } from '../../../engine/portfolio/types';
import { stressNotes } from '../../../format/book';
import { extentOf } from '../../../tables/table';
import type { BookRow } from '../../../workspace/books/types';
import SignedBar from '../../components/SignedBar.vue';
import StatusTag from '../../components/StatusTag.vue';
import { format } from '../../composables/appearance';
import { useMoney } from '../book';

/** Each opens to show the positions that made or lost most. The slot adds to that. */
const { row, items } = defineProps<{ row: BookRow; items: Item[]; open?: boolean }>();
const { signed } = useMoney(() => row);
const extent = computed(() => extentOf(items.map(({ scenario }) => scenario.profit)));
</script>

<template>
  <div>
    <details v-for="(item, index) in items" :key="index" :open="open">
      <summary class="line">
        <span class="title" :title="item.title">
          {{ item.title }}
          <StatusTag v-if="item.scenario.missing.length > 0" tone="warning">
            {{ format.integer(item.scenario.missing.length) }}
            {{ item.scenario.proxies?.length === item.scenario.missing.length ? 'by proxy' : 'without data' }}
          </StatusTag>
          <span v-if="item.scenario.markets" class="muted small"> dates vary by market</span>
          <span v-if="item.note" class="note muted">{{ item.note }}</span>
        </span>
        <SignedBar v-if="items.length > 1" :value="item.scenario.profit" :among="extent" pnl />
        <span class="amount strong">{{ signed(item.scenario.profit) }}</span>
      </summary>
      <div class="inside small">
        <p v-for="({ instrument, profit }, at) in item.scenario.largest" :key="at" class="line">
          <span class="ellipsis muted">{{ instrument }}</span>
          <SignedBar
            :value="profit"
            :among="extentOf(item.scenario.largest.map((each) => each.profit))"
            pnl
          />
          <span class="amount">{{ signed(profit) }}</span>
        </p>
        <p v-for="note in stressNotes(format, item.scenario)" :key="note" class="muted">{{ note }}</p>
        <slot :item="item" />
      </div>
    </details>
  </div>
</template>

<style scoped>
details + details {
  border-top: 1px solid var(--border);
}
.line {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 28% 104px;
  align-items: center;
  gap: 10px;
}
summary {
  position: relative;
  padding: 5px 0 5px 16px;
  outline-offset: -2px;
}
summary::before {
  position: absolute;
  left: 2px;
  padding: 2.5px;
  border: solid var(--muted);
  border-width: 1.5px 1.5px 0 0;
  content: '';
  rotate: 45deg;
}
[open] > summary::before {
  rotate: 135deg;
}
summary:hover {
  background: var(--raised);
}
.title {
  overflow-wrap: anywhere;
}
.note {
  display: block;
  font-size: 11px;
}
.amount {
  grid-column: 3;
  text-align: right;
  white-space: nowrap;
}
.inside {
  display: grid;
  gap: 3px;
  padding: 2px 0 10px 16px;
}
</style>
