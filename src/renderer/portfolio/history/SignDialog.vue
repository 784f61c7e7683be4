<script setup lang="ts">
import { ref } from 'vue';
import type { Warning } from '../../../engine/types';
import { request } from '../../../preload/client';
import { isOlderInput } from '../../../tables/run';
import type { BookRow, RunDetail } from '../../../workspace/books/types';
import FormField from '../../components/FormField.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import { format } from '../../composables/appearance';
import FormDialog from '../../dialogs/FormDialog.vue';
import { say } from '../../wording';
import { useMoney } from '../book';
import { useBooks } from '../store';
import { lastPerson, rememberPerson } from './ledger';

/** The run that was on show. If a revision comes meanwhile, signing is refused: nobody signs figures unseen. */
const { row, run, findings } = defineProps<{ row: BookRow; run: RunDetail; findings: Warning[] }>();
const { money } = useMoney(() => row);
const by = ref(lastPerson());
const comment = ref('');

async function sign(): Promise<void> {
  const { asOf, revision } = run;
  await request('book.sign', {
    id: row.id,
    asOf,
    revision,
    by: by.value,
    comment: comment.value || undefined,
  });
  rememberPerson(by.value);
  await useBooks().read();
}
</script>

<template>
  <FormDialog :title="`Sign ${row.name}`" confirm="Sign" :perform="sign">
    <p>
      The close of <b>{{ format.date(run.asOf) }}</b>{{
        run.revision > 1 ? `, revision ${run.revision}` : ''
      }}, with a 99% VaR of <b>{{ money(row.var) }}</b>.
    </p>
    <NoticeBox v-for="found in findings.filter(isOlderInput)" :key="found.code" kind="info">{{
      say(found)
    }}</NoticeBox>
    <FormField label="Your name"><input v-model.trim="by" type="text" required maxlength="200" /></FormField>
    <FormField label="Comment, if any">
      <textarea v-model.trim="comment" rows="3" maxlength="2000" />
    </FormField>
    <p class="muted small">
      A signature cannot be taken back, and a later revision of this close is unsigned. It is a record, and
      not authentication: Volcast does not check who you are.
    </p>
  </FormDialog>
</template>
