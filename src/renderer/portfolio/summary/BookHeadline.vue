<script setup lang="ts">
import { computed } from 'vue';
import { CHALLENGER_LABELS, changeParts } from '../../../format/book';
import { percentChange } from '../../../format/losses';
import { extentOf } from '../../../tables/table';
import type { BookDetail } from '../../../workspace/books/types';
import SignedBar from '../../components/SignedBar.vue';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import { useMoney } from '../book';
import HeadlineFigure from './HeadlineFigure.vue';
import NotModelledLine from './NotModelledLine.vue';

const { book } = defineProps<{ book: BookDetail }>();
const { money, signed } = useMoney(() => book.row);
const change = computed(() => book.risk.change);
const parts = computed(() => (change.value ? changeParts(change.value) : []));
const extent = computed(() => extentOf(parts.value.map(({ value }) => value)));
</script>

<template>
  <section class="panel headline" aria-label="Headline">
    <HeadlineFigure :book="book" measure="var" />
    <HeadlineFigure :book="book" measure="es" />
    <div
      v-if="book.risk.challengers && book.risk.headline.var > 0"
      class="challengers"
      role="group"
      aria-label="Challengers"
    >
      <p class="muted"><TermHelp term="challengers">Challengers’ 99% VaR</TermHelp></p>
      <p v-for="challenger in book.risk.challengers" :key="challenger.name">
        <span class="muted small">{{ CHALLENGER_LABELS[challenger.name] }}</span>
        <span class="strong">{{ money(challenger.var) }}</span>
      </p>
    </div>
    <div class="change" role="group" aria-label="Change in the VaR">
      <div>
        <p class="muted">
          <TermHelp term="varChange">Change in the VaR</TermHelp>
        </p>
        <template v-if="change">
          <p class="total">{{ signed(change.total) }}</p>
          <p class="muted small">
            {{ format.signedPercent(percentChange(book.risk.headline.var, change.previous.var), 1) }} since
            {{ format.date(change.since) }}
          </p>
        </template>
        <p v-else class="muted small later">
          From the next close on, this shows how far the VaR moved, and why.
        </p>
      </div>
      <dl v-if="change" class="small">
        <template v-for="{ name, value } in parts" :key="name">
          <dt class="muted">{{ name }}</dt>
          <dd><SignedBar :value="value" :among="extent" /></dd>
          <dd class="amount">{{ signed(value) }}</dd>
        </template>
      </dl>
    </div>
    <NotModelledLine :book="book" />
  </section>
</template>

<style scoped>
.headline {
  flex-flow: row wrap;
  gap: 16px 0;
  padding: 16px 0;
}
.headline > * {
  flex: 1 1 245px;
  padding: 0 20px;
}
.headline > * + * {
  border-left: 1px solid var(--border);
}
.headline > .change {
  display: flex;
  flex: 2 1 380px;
  gap: 24px;
}
.headline > .challengers {
  display: grid;
  flex: 0 1 auto;
  align-content: start;
  gap: 6px;
}
.challengers span {
  display: block;
}
.total {
  font-size: 22px;
  font-weight: 600;
  line-height: 42px;
  white-space: nowrap;
}
.later {
  margin-top: 12px;
}
dl {
  display: grid;
  flex: 1;
  grid-template-columns: auto minmax(30px, 1fr) auto;
  align-content: center;
  align-items: center;
  gap: 3px 10px;
  white-space: nowrap;
}
.amount {
  text-align: right;
}
</style>
