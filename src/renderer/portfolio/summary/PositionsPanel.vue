<script setup lang="ts">
import { computed, ref } from 'vue';
import type { PositionRisk } from '../../../engine/portfolio/types';
import type { BookDetail } from '../../../workspace/books/types';
import PagePanel from '../../components/PagePanel.vue';
import SelectInput from '../../components/SelectInput.vue';
import TermHelp from '../../components/TermHelp.vue';
import VirtualTable from '../../components/VirtualTable.vue';
import { format } from '../../composables/appearance';
import { sortRows } from '../../sorting';
import { extentOf, useMoney } from '../book';
import { HELP } from '../help';
import SignedBar from '../SignedBar.vue';

const { book } = defineProps<{ book: BookDetail }>();

interface Order {
  by: (position: PositionRisk) => number | string | null;
  ascending?: true;
}

const ORDERS: Record<string, Order> = {
  'Largest contribution first': { by: ({ contribution }) => contribution.var },
  'Largest hedge first': { by: ({ contribution }) => contribution.var, ascending: true },
  'Largest VaR alone first': { by: ({ alone }) => alone.var },
  'Largest value first': { by: ({ value }) => value && Math.abs(value) },
  'By name': { by: ({ instrument }) => instrument, ascending: true },
  'By group': { by: ({ group }) => group, ascending: true },
};
const OPTIONS = Object.keys(ORDERS).map((name) => [name, name] as const);

const order = ref(OPTIONS[0][0]);
const search = ref('');
const { money } = useMoney(() => book.row);
const hasGroups = computed(() => book.risk.groups.some(({ group }) => group !== null));
const extent = computed(() => extentOf(book.risk.positions.map(({ contribution }) => contribution.var)));

const shown = computed(() => {
  const wanted = search.value.trim().toLowerCase();
  const found = book.risk.positions.filter(({ instrument, group }) =>
    `${instrument}\n${group ?? ''}`.toLowerCase().includes(wanted),
  );
  const { by, ascending } = ORDERS[order.value];
  return sortRows(found, by, !ascending, format.value.locale);
});

function sizeOf({ value, dv01, perUnit }: PositionRisk): string {
  return value !== null ? money(value) : dv01 !== null ? `${money(dv01)} DV01` : `${money(perUnit)} a point`;
}

function remarkOn({ currency, asOf }: PositionRisk): string {
  const isForeign = currency !== null && currency !== book.risk.currency;
  return [isForeign && currency, asOf < book.risk.asOf && `price of ${format.value.date(asOf)}`]
    .filter(Boolean)
    .join(', ');
}
</script>

<template>
  <PagePanel
    title="Positions"
    :note="search ? `${format.integer(shown.length)} of ${format.integer(book.row.positionCount)}` : ''"
  >
    <template #actions>
      <input v-model="search" type="search" aria-label="Find a position or a group" placeholder="Find" />
      <SelectInput v-model="order" aria-label="Order of the positions" :options="OPTIONS" />
    </template>
    <VirtualTable :items="shown" label="Positions and their risk" class="positions">
      <template #head>
        <th class="name">Instrument</th>
        <th v-if="hasGroups">Group</th>
        <th class="num size">Position</th>
        <th class="num"><TermHelp :help="HELP.alone">VaR alone</TermHelp></th>
        <th class="num"><TermHelp :help="HELP.contribution">Part of the ES</TermHelp></th>
        <th class="num"><TermHelp :help="HELP.contribution">Part of the VaR</TermHelp></th>
        <th class="share">Share of the VaR</th>
      </template>
      <template #default="{ item }">
        <th scope="row" class="ellipsis" :title="item.instrument">
          {{ item.instrument }} <span class="muted small">{{ remarkOn(item) }}</span>
        </th>
        <td v-if="hasGroups" class="ellipsis muted" :title="item.group ?? undefined">{{ item.group }}</td>
        <td class="num">{{ sizeOf(item) }}</td>
        <td class="num">{{ money(item.alone.var) }}</td>
        <td class="num">{{ money(item.contribution.es) }}</td>
        <td class="num strong">{{ money(item.contribution.var) }}</td>
        <td>
          <div class="row">
            <span class="percent muted">{{
              format.percent((100 * item.contribution.var) / book.risk.headline.var, 1)
            }}</span>
            <SignedBar class="grow" :value="item.contribution.var" :among="extent" />
          </div>
        </td>
      </template>
    </VirtualTable>
  </PagePanel>
</template>

<style scoped>
.positions {
  --table-height: max(370px, 45vh);
}
.name {
  width: 23%;
}
.size {
  width: 14%;
}
.share {
  width: 17%;
}
.percent {
  width: 48px;
  text-align: right;
}
</style>
