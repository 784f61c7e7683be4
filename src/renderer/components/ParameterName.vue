<script setup lang="ts">
import { computed } from 'vue';
import { describeParameter } from '../../engine/catalogue';
import type { ModelSpec } from '../../engine/types';
import TermHelp from './TermHelp.vue';

const { model, name } = defineProps<{ model: ModelSpec; name: string }>();
const about = computed(() => describeParameter(model, name));
</script>

<template>
  <TermHelp term="variance" :text="about.help">
    <span class="strong">{{ about.symbol }}</span> {{ name }}
  </TermHelp>
</template>
