<script setup lang="ts">
import { modelLabel } from '../../../engine/labels';
import type { Fit } from '../../../engine/summary/types';
import StatusTag from '../../components/StatusTag.vue';
import { NOT_CONVERGED } from '../../marks';
import { describeSpan, METHOD_NAMES } from '../../wording';

defineProps<{ fit: Fit; provisional: boolean }>();
</script>

<template>
  <p class="muted small">
    <StatusTag v-if="provisional" tone="warning" icon="clock">Provisional: still fitting</StatusTag>
    <StatusTag v-else-if="!fit.converged" tone="error" icon="warning">{{ NOT_CONVERGED.label }}</StatusTag>
    {{ modelLabel(fit.model) }} · {{ METHOD_NAMES[fit.method] }} · {{ describeSpan(fit.series) }}
  </p>
</template>
