<script setup lang="ts">
import { computed } from 'vue';
import { isActualException, isException } from '../../../engine/portfolio/ledger';
import type { BookDetail } from '../../../workspace/books/types';
import AppButton from '../../components/AppButton.vue';
import EmptyState from '../../components/EmptyState.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import { useDialogs } from '../../stores/dialogs';
import { useMoney } from '../book';
import ExplainDialog from '../history/ExplainDialog.vue';
import { useLedger } from '../history/ledger';
import PnlPanel from './PnlPanel.vue';
import VarChangePanel from './VarChangePanel.vue';

const { book } = defineProps<{ book: BookDetail }>();
const dialogs = useDialogs();
const { money } = useMoney(() => book.row);
const ledger = useLedger(() => book.row.id);

/** The ledger holds each close's standing revision, and says nothing of an earlier one. */
const close = computed(() =>
  book.run?.isStanding ? ledger.data?.find(({ asOf }) => asOf === book.row.asOf) : undefined,
);
/** An earlier release stored only the parts that the Summary shows. */
const change = computed(() => (book.risk.change?.byPosition ? book.risk.change : null));
const exceeding = computed(() =>
  [
    close.value && isException(close.value) && 'hypothetical',
    close.value && isActualException(close.value) && 'actual',
  ].filter(Boolean),
);
</script>

<template>
  <NoticeBox v-if="close && exceeding.length > 0" kind="warning">
    <b>Exception.</b> The {{ exceeding.join(' and the ') }} loss exceeded the VaR of
    {{ money(close.outcome?.var) }}.
    <p v-if="close.explanation">
      {{ close.explanation.text }}
      <span v-if="close.explanation.by" class="muted">({{ close.explanation.by }})</span>
    </p>
    <template #action>
      <AppButton tiny @click="dialogs.show(ExplainDialog, { id: book.row.id, close })">
        {{ close.explanation ? 'Edit the explanation…' : 'Explain…' }}
      </AppButton>
    </template>
  </NoticeBox>
  <PnlPanel
    v-if="book.run?.pnl"
    :risk="book.risk"
    :pnl="book.run.pnl"
    :actual="book.run.actual"
    :forecast="close?.outcome?.var"
  />
  <VarChangePanel v-if="change" :risk="book.risk" :change="change" />
  <EmptyState v-if="!book.run?.pnl && !change" title="No earlier run to compare with">
    From the next close on, this shows what the positions made or lost and why, and what moved the VaR.
  </EmptyState>
</template>
