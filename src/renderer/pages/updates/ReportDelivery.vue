<script setup lang="ts">
import { request } from '../../../preload/client';
import { useBooks } from '../../portfolio/store';
import { useNotices } from '../../stores/notices';
import { useSettings } from '../../stores/settings';
import { REPORT_FORMAT_NAMES } from '../../wording';
import AppButton from '../../components/AppButton.vue';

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
      <label v-for="(name, id) in REPORT_FORMAT_NAMES" :key="id" class="choice">
        <input
          v-model="formats"
          type="checkbox"
          :value="id"
          :disabled="formats.length === 1 && formats[0] === id"
        />{{ name }}
      </label>
    </div>
    <label v-if="folder && books.rows.length > 0" class="choice">
      <input v-model="appendix" type="checkbox" />Add the appendix to the morning’s one page
    </label>
  </fieldset>
</template>

<style scoped>
.formats {
  margin-top: 4px;
}
</style>
