<script setup lang="ts" generic="Value extends string | number | null">
const { options } = defineProps<{ options: readonly (readonly [value: Value, label: string])[] }>();
const value = defineModel<Value>({ required: true });
</script>

<template>
  <select v-model="value">
    <option v-for="[option, label] in options" :key="String(option)" :value="option">{{ label }}</option>
  </select>
</template>
