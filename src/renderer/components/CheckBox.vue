<script setup lang="ts" generic="Ticked extends boolean | unknown[]">
/** With a `value`, the model is the list of the values that are ticked. */
defineProps<{ value?: string | number; disabled?: boolean }>();
const ticked = defineModel<Ticked>({ required: true });
</script>

<template>
  <label class="choice"
    ><input v-model="ticked" type="checkbox" :value="value" :disabled="disabled" /><slot
  /></label>
</template>
