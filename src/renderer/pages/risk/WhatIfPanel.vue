<script setup lang="ts">
import { computed, ref } from 'vue';
import { logReturnOf } from '../../../engine/risk/returns';
import type { RiskDetail, RiskRequest } from '../../../engine/risk/types';
import { unitScale } from '../../../format';
import { type BeforeAndAfter, whatIfTable } from '../../../tables/what-if';
import { capitalised } from '../../../text';
import type { InstrumentRow } from '../../../workspace/types';
import DataTable from '../../components/DataTable.vue';
import FormField from '../../components/FormField.vue';
import NumberInput from '../../components/NumberInput.vue';
import PagePanel from '../../components/PagePanel.vue';
import QueryState from '../../components/QueryState.vue';
import SegmentedInput from '../../components/SegmentedInput.vue';
import { format } from '../../composables/appearance';
import { followingFit, useFigures } from '../../composables/instrument';
import { useQuery } from '../../composables/query';
import { rateUnitOf } from '../../forms/amount';
import { useForm } from '../../forms/form';
import { useSettings } from '../../stores/settings';

const { row, request, before } = defineProps<{
  row: InstrumentRow;
  request: RiskRequest;
  /** The figures for the same request with no move. */
  before: RiskDetail[] | null;
}>();
const settings = useSettings();

const { figures } = useFigures(() => row);

/** A price falls by 5%. A level moves against the position, by about its VaR. */
function exampleMove(): number {
  if (!figures.value.isLevel) return -5;
  const size = Number((3 * row.volatility.mean * figures.value.scale).toPrecision(1));
  return request.side === 'short' ? size : -size;
}

const RETURNS = [
  ['simple', 'Simple'],
  ['log', 'Log'],
] as const;
const form = useForm();
/** In percent for a price, and otherwise in the level's unit. */
const move = ref<number | null>(exampleMove());
const returnKind = ref<'simple' | 'log'>('simple');
const moveName = computed(() => (figures.value.isLevel ? 'Move' : `${capitalised(returnKind.value)} return`));

function inEngineUnit(said: number): number {
  if (figures.value.isLevel) return said / figures.value.scale;
  return returnKind.value === 'log' ? said : logReturnOf(said);
}
const limits = computed(() => (figures.value.isLevel ? { min: -1e6, max: 1e6 } : { min: -99, max: 1000 }));

const query = useQuery(
  'analysis.whatIf',
  () =>
    move.value === null || !form.isValid
      ? null
      : { id: row.id, movePercent: inEngineUnit(move.value), request: { ...request, horizons: [1] } },
  followingFit(() => row),
);

const table = computed(() => {
  if (!query.data || !before) return null;
  const { volatilityLabel, horizon, ahead, move: written, scale } = figures.value;
  const loss = (figure: RiskDetail): number => (figure.share ?? figure).var;
  const risks = query.data.risk.flatMap((then): BeforeAndAfter[] => {
    const now = before.find((figure) => figure.horizon === 1 && figure.level === then.level);
    const label = `${format.value.level(then.level)} VaR, ${horizon(1)}`;
    return now
      ? [{ label, unit: 'size', before: loss(now), after: loss(then), moneyAfter: then.money?.var }]
      : [];
  });
  const by = unitScale(settings.unit, row.daysPerYear);
  const volatility: BeforeAndAfter = {
    label: `Volatility, ${volatilityLabel(settings.unit)}`,
    unit: 'size',
    before: by * row.volatility.mean,
    after: by * query.data.volatility.mean,
  };
  const headings = [ahead(1), 'As forecast now', `After ${written((move.value ?? NaN) / scale)}`];
  return whatIfTable([volatility, ...risks], { ...row, currency: row.position?.currency }, headings);
});
</script>

<template>
  <PagePanel
    title="What if"
    term="whatIf"
    :note="`The figures after one more ${figures.period.noun} with this move`"
  >
    <div class="what-if">
      <div class="stack">
        <FormField :label="`${moveName}, ${figures.unit}`">
          <NumberInput v-model="move" v-bind="limits" :unit="rateUnitOf(figures.unit)" />
        </FormField>
        <SegmentedInput
          v-if="!figures.isLevel"
          v-model="returnKind"
          label="Kind of return"
          :options="RETURNS"
        />
      </div>
      <div class="stack">
        <QueryState :query="query" :form="form" doing="Calculating the move">
          <p class="muted">Enter a move, such as {{ format.plain(-5) }} for a fall.</p>
        </QueryState>
        <DataTable v-if="table" :table="table" label="Risk after the move" :aria-busy="query.loading" />
      </div>
    </div>
  </PagePanel>
</template>

<style scoped>
.what-if {
  display: grid;
  grid-template-columns: 132px 1fr;
  gap: 24px;
  min-height: 140px;
}
</style>
