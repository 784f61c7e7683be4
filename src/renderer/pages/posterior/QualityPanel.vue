<script setup lang="ts">
import { computed } from 'vue';
import type { Agreement, PosteriorView } from '../../../engine/posterior/types';
import type { Fit } from '../../../engine/summary/types';
import type { TermId } from '../../../format/glossary';
import type { Stage } from '../../../workspace/operations';
import AgreementNotice from '../../components/AgreementNotice.vue';
import AppButton from '../../components/AppButton.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import type { Query } from '../../composables/query';
import { GRADE_KINDS, say } from '../../wording';

const { fit, verdict, agreement } = defineProps<{
  fit: Fit;
  /** Null while the fit is running. */
  verdict: PosteriorView['verdict'] | null;
  mcmc: Query<Agreement, Stage>;
  agreement: Agreement | null;
}>();

const facts = computed(() => {
  const { number, integer, duration } = format.value;
  const { quality } = fit;
  const sampler = agreement?.referenceQuality ?? quality;
  const all: [label: string, value: number | null, write: (value: number) => string, term?: TermId][] = [
    ['Log-likelihood', fit.logLikelihood, number, 'logLikelihood'],
    ['ELBO', quality.elbo, number, 'elbo'],
    ['Log evidence', quality.logEvidence, number, 'logEvidence'],
    ['Pareto k̂', verdict?.paretoK ?? quality.paretoK, number, 'paretoK'],
    ['Iterations', quality.iterations, integer],
    ['Time to fit', fit.timing.fitMs, duration],
    ['MCMC R̂', sampler.rHat, (value) => number(value, 3), 'rHat'],
    ['Effective draws', sampler.effectiveSampleSize, integer, 'effectiveSampleSize'],
    ['Time for MCMC', agreement?.referenceMs ?? null, duration, 'mcmc'],
  ];
  return all.flatMap(([label, value, write, term]) =>
    value === null ? [] : [{ label, text: write(value), term }],
  );
});
</script>

<template>
  <PagePanel title="Quality of the fit">
    <template #actions>
      <AppButton v-if="!agreement" :disabled="!verdict || mcmc.loading" @click="mcmc.start()">
        Check against MCMC
      </AppButton>
    </template>
    <NoticeBox v-if="verdict" :kind="GRADE_KINDS[verdict.grade]">{{ say(verdict.text) }}</NoticeBox>
    <NoticeBox v-else kind="info">The fit is still running, and these figures will move.</NoticeBox>
    <AgreementNotice
      v-if="agreement"
      :agreement="agreement"
      reference="MCMC"
      :kind="{ daysPerYear: fit.forecast.daysPerYear, levelUnit: fit.series.levelUnit }"
      ><template #remedy
        >To come closer, tick Refine or choose MCMC under Edit model, Advanced.</template
      ></AgreementNotice
    >
    <dl class="small">
      <div v-for="{ label, text, term } in facts" :key="label" class="row">
        <dt class="grow muted">
          <TermHelp :term="term">{{ label }}</TermHelp>
        </dt>
        <dd>{{ text }}</dd>
      </div>
    </dl>
    <QueryState :query="mcmc" doing="Running MCMC" :fraction="mcmc.progress?.fraction" cancellable />
  </PagePanel>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 4px 24px;
}
</style>
