<script setup lang="ts">
import type { Message, Remedy } from '../../engine/findings/types';
import AppButton from '../components/AppButton.vue';
import NoticeBox from '../components/NoticeBox.vue';
import type { NoticeKind } from '../stores/notices';
import { say } from '../wording';
import { offersOf } from './remedies';

defineProps<{ finding: Message; kind: NoticeKind; isSettled?: boolean }>();
defineEmits<{ remedy: [remedies: Remedy[]] }>();
</script>

<template>
  <NoticeBox :kind="kind">
    {{ say(finding) }}
    <template v-if="!isSettled && offersOf(finding).length > 0" #action>
      <AppButton
        v-for="{ label, remedies } in offersOf(finding)"
        :key="label"
        tiny
        @click="$emit('remedy', remedies)"
        >{{ label }}</AppButton
      >
    </template>
  </NoticeBox>
</template>
