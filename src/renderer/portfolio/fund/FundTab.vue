<script setup lang="ts">
import { computed } from 'vue';
import { periodName } from '../../../engine/calendar/periods';
import { TREE_NOTE } from '../../../format/fund';
import { limitTable, treeTable, exposureSections } from '../../../tables/fund';
import type { BookDetail } from '../../../workspace/books/types';
import DataTable from '../../components/DataTable.vue';
import PagePanel from '../../components/PagePanel.vue';
import StatTile from '../../components/StatTile.vue';
import { format } from '../../composables/appearance';
import { useMoney } from '../book';

const { book } = defineProps<{ book: BookDetail }>();

const LONGEST_IN_FULL = 14;
const { money } = useMoney(() => book.row);
const period = computed(() => periodName(book.risk.basis.daysPerYear));
const ofNav = (amount: number, nav: number): string => format.value.percent((100 * amount) / nav);
</script>

<template>
  <template v-if="book.fund">
    <section v-if="book.fund.nav" class="panel tiles" aria-label="The fund">
      <StatTile label="NAV" term="nav" :value="money(book.fund.nav, true)">
        {{ book.run?.nav ? 'From the linked file' : 'As given' }}
      </StatTile>
      <StatTile
        :label="`99% VaR, one ${period}`"
        :value="ofNav(book.risk.headline.var, book.fund.nav)"
        unit="of the NAV"
        main
      >
        {{ money(book.risk.headline.var) }}
      </StatTile>
      <StatTile
        :label="`97.5% ES, one ${period}`"
        :value="ofNav(book.risk.headline.es, book.fund.nav)"
        unit="of the NAV"
      >
        {{ money(book.risk.headline.es) }}
      </StatTile>
      <StatTile
        v-if="book.risk.stressed"
        label="Stressed VaR"
        :value="ofNav(book.risk.stressed.var, book.fund.nav)"
        unit="of the NAV"
      >
        {{ money(book.risk.stressed.var) }}
      </StatTile>
    </section>
    <PagePanel
      v-if="book.fund.limitChecks.length > 0"
      title="Limits"
      :note="`The fullest first. An early warning begins at ${format.plain(book.choices.fund.warnAt)}%.`"
    >
      <DataTable
        :table="limitTable(book.risk, book.fund)"
        label="Limits and their use"
        :scrolls="book.fund.limitChecks.length > LONGEST_IN_FULL"
      />
    </PagePanel>
    <PagePanel v-if="book.fund.tree.length > 0" title="Desks">
      <DataTable
        :table="treeTable(book.risk, book.fund)"
        label="The tree of desks"
        :scrolls="book.fund.tree.length > LONGEST_IN_FULL"
        height="max(430px, 50vh)"
      />
      <p class="muted small">{{ TREE_NOTE }}</p>
    </PagePanel>
    <PagePanel
      v-for="{ title, tables, remark } in exposureSections(book.risk, book.fund)"
      :key="title"
      :title="title"
    >
      <div class="columns">
        <DataTable v-for="[label, table] in tables" :key="label" :table="table" :label="label" />
      </div>
      <p class="muted small">{{ remark }}</p>
    </PagePanel>
  </template>
</template>

<style scoped>
.tiles {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(170px, 1fr));
}
.columns {
  align-items: start;
  gap: 12px 28px;
  --least: 460px;
}
</style>
