<script setup lang="ts">
import { computed } from 'vue';
import { checkOf } from '../../../engine/fund/limits';
import { limitUses, MEASURE_LABELS } from '../../../engine/portfolio/ledger';
import type { TailRisk } from '../../../engine/portfolio/types';
import { measureOf } from '../../../format';
import { limitUsed } from '../../../format/book';
import type { BookDetail } from '../../../workspace/books/types';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import { useMoney } from '../book';
import { openBookDialog } from '../link';
import { useBooks } from '../store';

const { book, measure } = defineProps<{ book: BookDetail; measure: keyof TailRisk }>();

const TONES = { ok: 'good', warning: 'warning', breach: 'error', unchecked: 'neutral' };
const books = useBooks();
const { money, band } = useMoney(() => book.row);
const label = computed(() => `${MEASURE_LABELS[measure]}, one ${measureOf(book.risk.basis).period.noun}`);
const use = computed(() =>
  limitUses(book.risk.headline, book.row.limits).find((each) => each.measure === measure),
);
const tone = computed(
  () => use.value && TONES[checkOf(use.value.figure, use.value.limit, book.choices.fund.warnAt).status],
);
</script>

<template>
  <div role="group" :aria-label="label">
    <p class="muted">
      <TermHelp :term="measure === 'var' ? 'bookVar' : 'bookEs'">{{ label }}</TermHelp>
    </p>
    <p class="value" :class="measure">{{ money(book.risk.headline[measure]) }}</p>
    <p class="muted small">
      <TermHelp term="riskInterval">90% interval</TermHelp>
      {{ band(book.risk.headline.band[measure]) }}
    </p>
    <div v-if="use" class="limit small" :class="`tone-${tone}`">
      <div class="gauge"><div :style="{ width: `${100 * Math.min(1, use.share)}%` }" /></div>
      <span class="share">{{ limitUsed(format, use.share) }}</span>
      <span class="muted">
        of the {{ money(use.limit, true) }} <TermHelp term="limitUsed">limit</TermHelp></span
      >
    </div>
    <p v-else-if="!books.day" class="limit small muted">
      No limit ·
      <button
        class="bare link"
        :aria-label="`Set one on the ${MEASURE_LABELS[measure]}`"
        @click="openBookDialog({ book, limit: measure })"
      >
        Set one
      </button>
    </p>
  </div>
</template>

<style scoped>
[role='group'] {
  display: flex;
  flex-direction: column;
}
.value {
  font-size: 32px;
  font-weight: 600;
  letter-spacing: -0.02em;
  line-height: 42px;
  white-space: nowrap;
}
.var {
  color: var(--primary);
}
.limit {
  margin-top: auto;
  padding-top: 10px;
}
.gauge {
  height: 6px;
  margin-bottom: 5px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--border);
}
.gauge div {
  height: 100%;
  background: var(--tone);
}
.share {
  color: var(--tone);
  font-weight: 600;
}
</style>
