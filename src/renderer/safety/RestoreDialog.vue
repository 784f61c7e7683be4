<script setup lang="ts">
import { computed, onScopeDispose, shallowRef } from 'vue';
import { request } from '../../preload/client';
import { displayText, listNames, plural } from '../../text';
import type { Inspected } from '../../workspace/safety/types';
import { describeContents, describeDamage } from '../../workspace/safety/words';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { useAction } from '../composables/action';
import { format } from '../composables/appearance';
import FormDialog from '../dialogs/FormDialog.vue';

/** Null stands for an empty workspace. */
const { from } = defineProps<{ from: { path: string; madeAt?: string } | null }>();

const found = shallowRef<Inspected | null>(null);
const isDamaged = computed(() => Boolean(found.value?.damaged.length));
const checking = useAction();
const leaving = new AbortController();
onScopeDispose(() => leaving.abort());
if (from) {
  void checking.run(async () => {
    found.value = await request('backup.inspect', { path: from.path }, { signal: leaving.signal });
  });
}

const restore = (): Promise<unknown> =>
  request('backup.restore', { path: from?.path ?? null, allowDamage: isDamaged.value });
</script>

<template>
  <FormDialog
    :title="from ? 'Restore this backup?' : 'Start with an empty workspace?'"
    :confirm="from ? (isDamaged ? 'Restore with the damage' : 'Restore') : 'Start empty'"
    danger
    irrevocable
    :disabled="from !== null && found === null"
    :perform="restore"
  >
    <template v-if="from">
      <p class="muted">{{ displayText(from.path) }}</p>
      <NoticeBox v-if="checking.error" kind="error">{{ displayText(checking.error.message) }}</NoticeBox>
      <template v-if="found">
        <p>
          <template v-if="from.madeAt">It was made on {{ format.dateTime(from.madeAt) }}.</template>
          <template v-else-if="found.changedAt">
            Its last update was on {{ format.dateTime(found.changedAt) }}.
          </template>
          It holds {{ describeContents(found) }}, with {{ plural(found.ledgerDays, 'ledger row') }}.
        </p>
        <p v-if="found.names.length > 0">{{ displayText(listNames(found.names, { shown: 8 })) }}</p>
        <NoticeBox v-if="isDamaged" kind="error">
          <span class="strong">This backup is damaged. Choose an earlier one if you can.</span>
          <p v-for="(damage, index) in found.damaged.slice(0, 5)" :key="index">
            {{ displayText(describeDamage(damage)) }}
          </p>
        </NoticeBox>
        <p>
          Every instrument, book and ledger goes back to how it was then. The next update takes in the prices
          that have come since.
        </p>
      </template>
    </template>
    <p v-if="!checking.error">
      What the workspace holds now is kept in its backups folder. No price file is touched.
    </p>
    <template #status="{ busy }">
      <ProgressBar v-if="busy || checking.busy" :label="busy ? 'Restoring' : 'Checking the backup'" />
    </template>
  </FormDialog>
</template>
