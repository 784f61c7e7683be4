<script setup lang="ts">
import { ref } from 'vue';
import AppButton from '../components/AppButton.vue';
import AppDialog from '../components/AppDialog.vue';
import FormProblems from '../components/FormProblems.vue';
import NoticeBox from '../components/NoticeBox.vue';
import ProgressBar from '../components/ProgressBar.vue';
import { useAction, type Call } from '../composables/action';
import { useForm } from '../forms/form';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import { say } from '../wording';

/** A dialog with one thing to do. It closes once `perform` has worked, and shows why if it has not. */
const { perform } = defineProps<{
  title: string;
  width?: number;
  confirm: string;
  danger?: boolean;
  disabled?: boolean;
  /** Once it has begun it cannot be cancelled, and the dialog stays until it ends. */
  irrevocable?: boolean;
  /** The code of a failure that the form shows by itself, and that is not said twice. */
  explained?: string;
  /** The label of a progress bar that is shown while `perform` works. */
  doing?: string;
  /** Resolves to false to keep the dialog open. */
  perform: (call: Call) => Promise<unknown>;
}>();

const dialogs = useDialogs();
const instruments = useInstruments();
const action = useAction();
const form = useForm();
const abort = new AbortController();
const fraction = ref<number | null>(null);

function close(): void {
  // Work that ends after its dialog was closed must not close the next one.
  if (!abort.signal.aborted) dialogs.open = null;
  abort.abort();
}

function submit(): Promise<void> {
  return action.run(async () => {
    fraction.value = null;
    const onProgress: Call['onProgress'] = (step) => (fraction.value = step.fraction);
    if ((await perform({ signal: abort.signal, onProgress })) === false) return;
    await instruments.refresh();
    close();
  });
}
</script>

<template>
  <AppDialog
    show
    :title="title"
    :width="width"
    :locked="irrevocable && action.busy"
    @update:show="close"
    @submit="disabled || submit()"
  >
    <slot />
    <FormProblems :form="form" />
    <NoticeBox v-if="action.error && action.error.code !== explained" kind="error">{{
      say(action.error)
    }}</NoticeBox>
    <template #footer>
      <div class="grow">
        <ProgressBar v-if="doing && action.busy" :label="doing" :fraction="fraction" />
        <slot name="status" :busy="action.busy" />
      </div>
      <AppButton :disabled="irrevocable && action.busy" @click="close">Cancel</AppButton>
      <AppButton
        submit
        :kind="danger ? 'danger' : 'primary'"
        :disabled="disabled"
        :aria-disabled="action.busy"
      >
        {{ confirm }}
      </AppButton>
    </template>
  </AppDialog>
</template>
