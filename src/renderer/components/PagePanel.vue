<script setup lang="ts">
import { useId } from 'vue';
import type { TermId } from '../../format/glossary';
import TermHelp from './TermHelp.vue';

defineProps<{ title: string; term?: TermId; note?: string }>();
const titleId = useId();
</script>

<template>
  <section class="panel" :aria-labelledby="titleId">
    <div class="row head">
      <h2 :id="titleId">
        <TermHelp :term="term">{{ title }}</TermHelp>
      </h2>
      <span class="grow muted small ellipsis" :title="note">{{ note }}</span>
      <slot name="actions" />
    </div>
    <slot />
  </section>
</template>

<style scoped>
.head {
  flex: none;
  flex-wrap: wrap;
  row-gap: 4px;
  min-height: 28px;
}
h2 {
  flex: none;
  max-width: 100%;
}
</style>
