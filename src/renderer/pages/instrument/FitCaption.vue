<script setup lang="ts">
import { modelLabel } from '../../../engine/labels';
import type { Fit } from '../../../engine/summary/types';
import ConvergenceMark from '../../components/ConvergenceMark.vue';
import StatusTag from '../../components/StatusTag.vue';
import { describeSpan, METHOD_NAMES } from '../../wording';

defineProps<{ fit: Fit; provisional: boolean }>();
</script>

<template>
  <p class="muted small">
    <StatusTag v-if="provisional" tone="warning" icon="clock">Provisional: still fitting</StatusTag>
    <ConvergenceMark v-else :converged="fit.converged" />
    {{ modelLabel(fit.model) }} · {{ METHOD_NAMES[fit.method] }} · {{ describeSpan(fit.series) }}
  </p>
</template>
