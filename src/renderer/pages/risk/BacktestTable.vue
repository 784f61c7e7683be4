<script setup lang="ts">
import { computed } from 'vue';
import type { LevelResult, Scores, Zone } from '../../../engine/backtest/types';
import type { TermId } from '../../../format/glossary';
import StatusTag from '../../components/StatusTag.vue';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';

const {
  methods,
  level,
  period = 'day',
} = defineProps<{
  /** The model, then its baselines. */
  methods: { label: string; levels: LevelResult[]; scores?: Scores }[];
  level: number;
  period?: string;
}>();

type Tone = 'good' | 'warning' | 'error';
type Result = LevelResult & Partial<Scores>;
type Line = [term: TermId, label: string, cell: (result: Result) => { text: string; tag?: [string, Tone] }];

const ZONES: Record<Zone, [string, Tone]> = {
  green: ['Green', 'good'],
  yellow: ['Yellow', 'warning'],
  red: ['Red', 'error'],
};

const results = computed(() =>
  methods.flatMap(({ label, levels, scores }) =>
    levels.filter((result) => result.level === level).map((result) => ({ label, ...result, ...scores })),
  ),
);

const lines = computed<Line[]>(() => {
  const { integer, number, pValue, count } = format.value;
  const [{ expected, recent }] = results.value;
  const test = ({ p }: { p: number }): ReturnType<Line[2]> => ({
    text: pValue(p),
    tag: p < 0.05 ? ['Rejected', 'warning'] : undefined,
  });
  const tests: Line[] = [
    [
      'zone',
      `Basel zone and exceptions, last ${count(recent.days, period)}`,
      (result) => ({ text: integer(result.recent.exceptions), tag: ZONES[result.recent.zone] }),
    ],
    [
      'exception',
      `Exceptions in all (${number(expected, 1)} expected)`,
      (result) => ({ text: integer(result.exceptions) }),
    ],
    ['kupiec', 'Kupiec, p-value', (result) => test(result.kupiec)],
    [
      'independence',
      'Independence, p-value',
      ({ independence }) => (independence.testable ? test(independence) : { text: 'Not testable' }),
    ],
    ['conditionalCoverage', 'Conditional coverage, p-value', (result) => test(result.conditionalCoverage)],
    ['esTest', 'Expected shortfall, p-value', (result) => test(result.expectedShortfall)],
  ];
  const scores: Line[] = [
    ['qlike', 'QLIKE', (result) => ({ text: number(result.qlike, 4) })],
    ['logScore', 'Log score', (result) => ({ text: number(result.logScore, 4) })],
  ];
  return methods[0].scores ? [...tests, ...scores] : tests;
});
</script>

<template>
  <table class="data-table">
    <thead>
      <tr>
        <th>At {{ format.level(level) }}</th>
        <th v-for="({ label }, index) in results" :key="label" class="num">
          <TermHelp v-if="index > 0" term="baseline">{{ label }}</TermHelp>
          <span v-else class="strong">{{ label }}</span>
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="[term, label, cell] in lines" :key="label">
        <th scope="row">
          <TermHelp :term="term">{{ label }}</TermHelp>
        </th>
        <td v-for="({ text, tag }, index) in results.map(cell)" :key="index" class="num">
          <StatusTag v-if="tag" :tone="tag[1]">{{ tag[0] }}</StatusTag> <span class="figure">{{ text }}</span>
        </td>
      </tr>
      <slot />
    </tbody>
  </table>
</template>

<style scoped>
table {
  table-layout: fixed;
}
thead th:first-child {
  width: 34%;
}
.figure {
  display: inline-block;
  min-width: 4em;
}
</style>
