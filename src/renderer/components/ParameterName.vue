<script setup lang="ts">
import { parameterSymbol } from '../../format';
import { parameterTerm } from '../wording';
import TermHelp from './TermHelp.vue';

defineProps<{ name: string }>();
</script>

<template>
  <TermHelp :term="parameterTerm(name)">
    <span class="strong">{{ parameterSymbol(name) }}</span> {{ name }}
  </TermHelp>
</template>
