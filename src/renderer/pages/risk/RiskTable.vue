<script setup lang="ts">
import { computed } from 'vue';
import { LARGEST_RISE } from '../../../engine/risk/limits';
import type { RiskDetail } from '../../../engine/risk/types';
import type { InstrumentRow } from '../../../workspace/types';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import { useFigures } from '../../composables/instrument';
import { percentChange } from '../../figures';

const { risk, row } = defineProps<{ risk: RiskDetail[]; row: InstrumentRow }>();
const { figures } = useFigures(() => row);

const MEASURES = [
  ['var', 'VaR'],
  ['es', 'ES'],
] as const;
const inMoney = computed(() => (risk.some(({ money }) => money) ? MEASURES : []));
</script>

<template>
  <div>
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
            <TermHelp term="plugIn">Doubt adds to {{ name }}</TermHelp>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="line in risk" :key="`${line.horizon} ${line.level}`">
          <th scope="row">
            {{ figures.horizon(line.horizon) }}<span v-if="line.share?.capped" class="muted"> (capped)</span>
          </th>
          <th scope="row" class="num">{{ format.level(line.level) }}</th>
          <td v-for="[measure] in MEASURES" :key="measure" class="num strong">
            {{ figures.tailLoss(line, measure) }}
          </td>
          <td v-for="[measure] in inMoney" :key="measure" class="num strong">
            {{ format.money(line.money?.[measure], row.position?.currency ?? '') }}
          </td>
          <td v-for="[measure] in MEASURES" :key="measure" class="num muted">
            {{ format.signedPercent(percentChange(line[measure], line.plugIn[measure]), 1) }}
          </td>
        </tr>
      </tbody>
    </table>
    <p v-if="risk.some(({ share }) => share?.capped)" class="muted small">
      Capped: a short’s loss has no limit, so it is counted only until the price has risen
      {{ LARGEST_RISE }}-fold. The true loss on those lines can be greater.
    </p>
  </div>
</template>
