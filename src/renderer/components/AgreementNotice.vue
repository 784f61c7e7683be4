<script setup lang="ts">
import { computed } from 'vue';
import { gradeAccuracy } from '../../engine/posterior/grade';
import type { Agreement } from '../../engine/posterior/types';
import { parameterSymbol, type SeriesKind } from '../../format';
import { format } from '../composables/appearance';
import { useFigures } from '../composables/instrument';
import NoticeBox from './NoticeBox.vue';

const { agreement, kind } = defineProps<{ agreement: Agreement; reference: string; kind: SeriesKind }>();
const { figures } = useFigures(() => kind);

const weakest = computed(() => agreement.parameters.reduce((a, b) => (b.accuracy < a.accuracy ? b : a)));
const close = computed(() => gradeAccuracy(weakest.value.accuracy) === 'good');
</script>

<template>
  <NoticeBox :kind="close && agreement.referenceConverged ? 'good' : 'warning'">
    <template v-if="!agreement.referenceConverged">
      The yardstick, {{ reference }}, did not converge, so this check settles nothing.
    </template>
    <template v-else-if="close">The posterior agrees closely with {{ reference }}.</template>
    <template v-else>The posterior differs from {{ reference }}. <slot name="remedy" /></template>
    The lowest accuracy is {{ format.percent(weakest.accuracy, 1) }}, for {{ parameterSymbol(weakest.name) }}.
    The next {{ figures.period.noun }}’s volatility is
    {{ figures.volatility(agreement.volatility.posterior, 'annual') }} annualised, against
    {{ figures.volatility(agreement.volatility.reference, 'annual') }}.
  </NoticeBox>
</template>
