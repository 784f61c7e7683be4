<script setup lang="ts">
import { request } from '../../../preload/client';
import AppButton from '../../components/AppButton.vue';
import CheckBox from '../../components/CheckBox.vue';
import { useBooks } from '../../portfolio/store';
import { useNotices } from '../../stores/notices';
import { useSettings } from '../../stores/settings';
import { REPORT_FORMAT_NAMES } from '../../wording';

const settings = useSettings();
const notices = useNotices();
const folder = settings.field('reportFolder');
const appendix = settings.field('reportAppendix');
const books = useBooks();
const formats = settings.field('reportFormats');

async function chooseFolder(): Promise<void> {
  const chosen = await notices.attempt(request('dialog.chooseReportFolder', null));
  if (chosen) folder.value = chosen;
}
</script>

<template>
  <fieldset>
    <legend>Report after each scheduled update</legend>
    <div class="row">
      <AppButton @click="chooseFolder">Choose folder…</AppButton>
      <span class="grow ellipsis" :class="{ muted: !folder }" :title="folder ?? undefined">{{
        folder ?? 'None is written'
      }}</span>
      <button v-if="folder" class="quiet" @click="folder = null">Stop</button>
    </div>
    <div v-if="folder" class="fields formats">
      <CheckBox
        v-for="(name, id) in REPORT_FORMAT_NAMES"
        :key="id"
        v-model="formats"
        :value="id"
        :disabled="formats.length === 1 && formats[0] === id"
      >
        {{ name }}
      </CheckBox>
    </div>
    <CheckBox v-if="folder && books.rows.length > 0" v-model="appendix"
      >Add the appendix to the morning’s one page</CheckBox
    >
  </fieldset>
</template>

<style scoped>
.formats {
  margin-top: 4px;
}
</style>
