<script setup lang="ts">
import { percentChange } from '../../format/losses';
import { format } from '../composables/appearance';

/** Figures of risk as they are, and as they would be. */
defineProps<{
  lines: { label: string; before: number; after: number; write: (value: number) => string }[];
}>();
</script>

<template>
  <table class="data-table">
    <thead>
      <tr>
        <th>Figure</th>
        <th class="num">Now</th>
        <th class="num">After</th>
        <th class="num">Change</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ label, before, after, write } in lines" :key="label">
        <th scope="row">{{ label }}</th>
        <td class="num">{{ write(before) }}</td>
        <td class="num strong">{{ write(after) }}</td>
        <td class="num" :class="{ lower: after < 0.9995 * before }">
          {{ format.signedPercent(percentChange(after, before), 1) }}
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.lower {
  color: var(--good);
}
</style>
