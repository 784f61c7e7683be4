<script setup lang="ts">
import type { Form } from '../forms/form';
import NoticeBox from './NoticeBox.vue';

/** Stands in for a form's result while a field cannot be read. */
defineProps<{ form: Form }>();
</script>

<template>
  <NoticeBox v-if="!form.isValid" kind="warning">
    <p v-for="problem in form.problems" :key="problem">{{ problem }}</p>
  </NoticeBox>
</template>
