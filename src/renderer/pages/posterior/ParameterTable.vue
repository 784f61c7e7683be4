<script setup lang="ts">
import { computed } from 'vue';
import type { Agreement } from '../../../engine/posterior/types';
import type { Fit } from '../../../engine/summary/types';
import ParameterName from '../../components/ParameterName.vue';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import { describeRange } from '../../wording';

const { fit, agreement } = defineProps<{ fit: Fit; agreement: Agreement | null }>();

const persistence = computed(() => fit.forecast.persistence);
const accuracy = (name: string): number | undefined =>
  agreement?.parameters.find((parameter) => parameter.name === name)?.accuracy;
const short = (value: number): string => format.value.significant(value, 3);
</script>

<template>
  <table class="data-table">
    <thead>
      <tr>
        <th>Parameter</th>
        <th class="num">Estimate</th>
        <th class="num">{{ fit.method === 'mle' ? 'Std. error' : 'Std. dev.' }}</th>
        <th class="num"><TermHelp term="interval">90% interval</TermHelp></th>
        <th v-if="agreement" class="num"><TermHelp term="accuracy">Accuracy</TermHelp></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="({ estimate, sd, q05, q95 }, name) in fit.parameters" :key="name">
        <th scope="row"><ParameterName :model="fit.model" :name="name" /></th>
        <td class="num strong">{{ format.significant(estimate) }}</td>
        <td class="num">{{ format.significant(sd, 2) }}</td>
        <td class="num">{{ describeRange(q05, q95, short) }}</td>
        <td v-if="agreement" class="num">{{ format.percent(accuracy(name), 1) }}</td>
      </tr>
      <tr>
        <th scope="row"><TermHelp term="persistence">Persistence</TermHelp></th>
        <td class="num strong">{{ format.significant(persistence.mean) }}</td>
        <td />
        <td v-if="persistence.q05 === persistence.q95" class="num muted">Fixed</td>
        <td v-else class="num">{{ describeRange(persistence.q05, persistence.q95, format.significant) }}</td>
        <td v-if="agreement" />
      </tr>
    </tbody>
  </table>
</template>
