<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Warning } from '../../engine/types';
import NoticeBox from './NoticeBox.vue';
import { say } from '../wording';

const { warnings } = defineProps<{ warnings: Warning[] }>();

const SHOWN_AT_FIRST = 2;
const expanded = ref(false);
const shown = computed(() => (expanded.value ? warnings : warnings.slice(0, SHOWN_AT_FIRST)));
</script>

<template>
  <NoticeBox v-if="warnings.length > 0" kind="warning">
    <p v-for="(warning, index) in shown" :key="index">{{ say(warning.message) }}</p>
    <template v-if="warnings.length > SHOWN_AT_FIRST" #action>
      <button class="quiet" :aria-expanded="expanded" @click="expanded = !expanded">
        {{ expanded ? 'Show fewer' : `Show all ${warnings.length}` }}
      </button>
    </template>
  </NoticeBox>
</template>

<style scoped>
p + p {
  margin-top: 4px;
}
</style>
