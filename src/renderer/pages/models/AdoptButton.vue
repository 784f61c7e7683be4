<script setup lang="ts">
import { computed } from 'vue';
import { isRecommended, isSameModel } from '../../../engine/comparison/ranking';
import { modelLabel } from '../../../engine/labels';
import type { ModelSpec } from '../../../engine/types';
import { request } from '../../../preload/client';
import type { InstrumentRow } from '../../../workspace/types';
import AppButton from '../../components/AppButton.vue';
import StatusTag from '../../components/StatusTag.vue';
import { useFitting } from '../../stores/fitting';
import { useNotices } from '../../stores/notices';

const { row, model } = defineProps<{ row: InstrumentRow; model: ModelSpec }>();
const fitting = useFitting();
const notices = useNotices();
const inUse = computed(() => isSameModel(model, row.model));

/** The instrument keeps its own method, whichever one the candidates were fitted by. */
async function adopt(): Promise<void> {
  const detail = await notices.attempt(request('instrument.detail', { id: row.id }));
  if (!detail) return;
  const chosen = isRecommended(model) ? { variance: model.variance } : model;
  await fitting.refit({ id: row.id, options: { ...detail.fit.provenance.settings, ...chosen } });
}
</script>

<template>
  <StatusTag v-if="inUse" tone="info">In use</StatusTag>
  <AppButton
    v-else
    tiny
    :aria-label="`Adopt ${modelLabel(model)}`"
    :disabled="fitting.running.has(row.id)"
    @click="adopt"
    >Adopt</AppButton
  >
</template>
