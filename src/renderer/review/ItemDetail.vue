<script setup lang="ts">
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import { findingChart } from '../../charts/finding';
import { isRepair } from '../../engine/findings/repairs';
import AppButton from '../components/AppButton.vue';
import ChartView from '../components/ChartView.vue';
import NoticeBox from '../components/NoticeBox.vue';
import PagePanel from '../components/PagePanel.vue';
import QueryState from '../components/QueryState.vue';
import { chartStyle, format } from '../composables/appearance';
import { useQuery } from '../composables/query';
import { useInstruments } from '../stores/instruments';
import { say } from '../wording';
import ItemActions from './ItemActions.vue';
import type { Item } from './items';

const { item } = defineProps<{ item: Item }>();
const instruments = useInstruments();
const router = useRouter();

const KINDS = { warning: 'warning', accepted: 'good', corrected: 'good', note: 'info' } as const;

const days = useQuery('review.days', () => ({ id: item.id, date: item.date }), {
  version: () => `${item.revision}`,
});
const chart = computed(() => {
  if (!days.data) return null;
  const repairs = item.finding?.remedies?.filter(isRepair) ?? [];
  const marked = [item.date ?? '', ...(item.finding?.dates ?? []), ...repairs.map(({ date }) => date)];
  return findingChart({ ...days.data, marked }, chartStyle.value);
});

function open(): void {
  instruments.select(item.id);
  void router.push('/forecast');
}
</script>

<template>
  <PagePanel :title="item.title" term="finding" :note="item.name" class="detail">
    <template #actions><AppButton tiny @click="open">Open the forecast</AppButton></template>
    <NoticeBox :kind="KINDS[item.shelf]">
      {{ say(item.said) }}
      <template v-if="item.finding?.acceptedOn">
        Checked and accepted on {{ format.date(item.finding.acceptedOn) }}.
      </template>
    </NoticeBox>
    <ItemActions :item="item" :days="days.data" />
    <div class="plot">
      <ChartView v-if="chart" :option="chart" :label="`${item.name}: the values around the finding`" />
      <QueryState v-else :query="days" doing="Reading the values" />
    </div>
  </PagePanel>
</template>

<style scoped>
.detail {
  align-self: start;
  max-height: 100%;
  overflow: auto;
}
.plot {
  display: grid;
  flex: 0 1 max(280px, 40vh);
  min-height: 160px;
}
</style>
