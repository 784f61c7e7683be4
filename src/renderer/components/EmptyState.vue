<script setup lang="ts">
defineProps<{ title?: string }>();
</script>

<template>
  <div class="empty">
    <h2 v-if="title">{{ title }}</h2>
    <p v-if="$slots.default" class="muted"><slot /></p>
    <div v-if="$slots.action" class="row"><slot name="action" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 10px;
  padding: 20px;
  text-align: center;
}
h2 {
  font-size: 16px;
}
p {
  max-width: 560px;
  overflow-wrap: anywhere;
}
</style>
