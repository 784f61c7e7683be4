<script setup lang="ts">
import { modelLabel } from '../../../engine/labels';
import type { Fit } from '../../../engine/summary/types';
import type { InstrumentRow } from '../../../workspace/types';
import AppButton from '../../components/AppButton.vue';
import TermHelp from '../../components/TermHelp.vue';
import MoveToAutoDialog from '../../dialogs/MoveToAutoDialog.vue';
import { useDialogs } from '../../stores/dialogs';

/** What `auto` chose, or the offer to let it choose. */
defineProps<{ row: InstrumentRow; fit: Fit; provisional: boolean }>();
const dialogs = useDialogs();
</script>

<template>
  <p v-if="fit.choice" class="choice-line small">
    <span class="strong"><TermHelp term="auto">Why this model</TermHelp></span>
    <span class="grow muted">{{ fit.choice }}</span>
  </p>
  <p v-else-if="!provisional && fit.model.variance !== 'auto'" class="choice-line small">
    <span class="grow muted">
      This instrument keeps {{ modelLabel(fit.model) }}. <TermHelp term="auto">Auto</TermHelp> usually
      forecasts better at longer horizons.
    </span>
    <AppButton tiny @click="dialogs.show(MoveToAutoDialog, { rows: [row] })">Move to auto…</AppButton>
  </p>
</template>

<style scoped>
.choice-line {
  display: flex;
  align-items: baseline;
  gap: 8px;
  padding-top: 7px;
  border-top: 1px solid var(--border);
}
</style>
