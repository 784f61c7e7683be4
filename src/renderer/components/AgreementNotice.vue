<script setup lang="ts">
import { computed } from 'vue';
import type { Agreement } from '../../engine/posterior/types';
import { parameterSymbol } from '../../format';
import { format } from '../composables/appearance';
import NoticeBox from './NoticeBox.vue';

const { agreement } = defineProps<{ agreement: Agreement; reference: string }>();

const CLOSE_ACCURACY = 90;
const weakest = computed(() => agreement.parameters.reduce((a, b) => (b.accuracy < a.accuracy ? b : a)));
const close = computed(() => weakest.value.accuracy >= CLOSE_ACCURACY);
</script>

<template>
  <NoticeBox :kind="close && agreement.referenceConverged ? 'good' : 'warning'">
    <template v-if="!agreement.referenceConverged">
      The yardstick, {{ reference }}, did not converge, so this check settles nothing.
    </template>
    <template v-else-if="close">The posterior agrees closely with {{ reference }}.</template>
    <template v-else>The posterior differs from {{ reference }}. <slot name="remedy" /></template>
    The lowest accuracy is {{ format.percent(weakest.accuracy, 1) }}, for {{ parameterSymbol(weakest.name) }}.
    The next-day volatility is {{ format.percent(agreement.volatility.posterior, 3) }} daily, against
    {{ format.percent(agreement.volatility.reference, 3) }}.
  </NoticeBox>
</template>
