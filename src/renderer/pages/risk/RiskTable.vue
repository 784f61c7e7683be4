<script setup lang="ts">
import { computed } from 'vue';
import type { RiskDetail } from '../../../engine/risk/types';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import { percentChange } from '../../figures';

const { figures } = defineProps<{ figures: RiskDetail[]; currency: string }>();

const MEASURES = [
  ['var', 'VaR'],
  ['es', 'ES'],
] as const;
const inMoney = computed(() => (figures.some((figure) => figure.money) ? MEASURES : []));
</script>

<template>
  <table class="data-table">
    <thead>
      <tr>
        <th>Horizon</th>
        <th class="num">Level</th>
        <th v-for="[measure, name] in MEASURES" :key="name" class="num">
          <TermHelp :term="measure">{{ name }}</TermHelp>
        </th>
        <th v-for="[, name] in inMoney" :key="name" class="num">{{ name }} in money</th>
        <th v-for="[, name] in MEASURES" :key="name" class="num">
          <TermHelp term="plugIn">Plug-in {{ name }} (uncertainty adds)</TermHelp>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="figure in figures" :key="`${figure.horizon} ${figure.level}`">
        <th scope="row">{{ format.count(figure.horizon, 'day') }}</th>
        <th scope="row" class="num">{{ format.level(figure.level) }}</th>
        <td v-for="[measure] in MEASURES" :key="measure" class="num strong">
          {{ format.percent(figure[measure]) }}
        </td>
        <td v-for="[measure] in inMoney" :key="measure" class="num strong">
          {{ format.money(figure.money?.[measure], currency) }}
        </td>
        <td v-for="[measure] in MEASURES" :key="measure" class="num muted">
          {{ format.percent(figure.plugIn[measure]) }}
          <span class="added"
            >({{ format.signedPercent(percentChange(figure[measure], figure.plugIn[measure]), 1) }})</span
          >
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.added {
  display: inline-block;
  min-width: 4.2em;
}
</style>
