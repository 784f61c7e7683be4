<script setup lang="ts">
import { computed } from 'vue';
import { modelStroke } from '../../../charts';
import type { TermId } from '../../../format/glossary';
import type { InstrumentRow } from '../../../workspace/types';
import ConvergenceMark from '../../components/ConvergenceMark.vue';
import TermHelp from '../../components/TermHelp.vue';
import { chartStyle, format } from '../../composables/appearance';
import { useFigures } from '../../composables/instrument';
import { useSettings } from '../../stores/settings';
import AdoptButton from './AdoptButton.vue';
import { isSameModel, type Criterion, type RankedModel } from './ranking';

const { row, criterion } = defineProps<{ row: InstrumentRow; ranked: RankedModel[]; criterion: Criterion }>();
const settings = useSettings();
const { figures } = useFigures(() => row);

type Column = [term: TermId, title: string, text: (model: RankedModel) => string];

const columns = computed<Column[]>(() => {
  const { number, percent } = format.value;
  const { ahead, volatility, volatilityLabel } = figures.value;
  const bic: Column = ['bic', 'BIC', ({ candidate }) => number(candidate.bic, 1)];
  const inSample: Column[] = [
    ['aic', 'AIC', ({ candidate }) => number(candidate.aic, 1)],
    ['logLikelihood', 'Log-likelihood', ({ candidate }) => number(candidate.logLikelihood, 1)],
    ['logEvidence', 'Log evidence', ({ candidate }) => number(candidate.logEvidence, 1)],
  ];
  const outOfSample: Column[] = [
    ['logScore', 'Log score', ({ scores }) => number(scores?.logScore, 4)],
    ['qlike', 'QLIKE', ({ scores }) => number(scores?.qlike, 4)],
  ];
  return [
    ...(criterion === 'bic' ? [bic, ...inSample] : [...outOfSample, bic]),
    ['modelProbability', 'Probability', ({ candidate }) => percent(100 * candidate.probability, 1)],
    [
      'volatility',
      `${ahead(1)}, ${volatilityLabel(settings.unit)}`,
      ({ candidate }) => volatility(candidate.forecast.days[0].volatility.mean, settings.unit),
    ],
  ];
});

const inUse = ({ candidate }: RankedModel): boolean => isSameModel(candidate.model, row.model);
const converged = ({ candidate, trial }: RankedModel): boolean =>
  candidate.converged && !(trial && 'scores' in trial && trial.unconvergedDays > 0);

function swatch({ candidate }: RankedModel): string {
  const { colour, dash } = modelStroke(candidate.model, chartStyle.value.palette);
  return `2px ${dash} ${colour}`;
}
</script>

<template>
  <table class="data-table">
    <thead>
      <tr>
        <th>Model</th>
        <th v-for="[term, title] in columns" :key="term" class="num" :class="{ strong: term === criterion }">
          <TermHelp :term="term">{{ title }}</TermHelp>
        </th>
        <th class="num"><span class="visually-hidden">Use</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="model in ranked" :key="model.label" :class="{ current: inUse(model) }">
        <th scope="row" class="wrap">
          <span class="swatch" :style="{ borderTop: swatch(model) }" />{{ model.label }}
          <ConvergenceMark :converged="converged(model)" />
        </th>
        <td v-for="[term, , text] in columns" :key="term" class="num" :class="{ strong: term === criterion }">
          {{ text(model) }}
        </td>
        <td class="num"><AdoptButton :row="row" :model="model.candidate.model" /></td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.swatch {
  display: inline-block;
  width: 16px;
  margin-right: 6px;
  vertical-align: middle;
}
</style>
