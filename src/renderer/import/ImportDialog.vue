<script setup lang="ts">
import { useRouter } from 'vue-router';
import type { InstrumentId } from '../../workspace/types';
import { linkBook } from '../portfolio/link';
import { useDialogs } from '../stores/dialogs';
import { useInstruments } from '../stores/instruments';
import ImportForm from './ImportForm.vue';

const dialogs = useDialogs();
const instruments = useInstruments();
const router = useRouter();
let showing = Promise.resolve();

async function showAdded(ids: InstrumentId[]): Promise<void> {
  if (ids.length === 0) return;
  await instruments.refresh();
  instruments.select(ids[0]);
  await router.push(ids.length > 1 ? '/overview' : '/forecast');
}

async function linkBooks(paths: string[]): Promise<void> {
  await showing;
  for (const path of paths) await linkBook(path);
}
</script>

<template>
  <!-- Made anew at each opening, so that nothing of the last import stays. New paths meanwhile add to its list. -->
  <ImportForm
    v-if="dialogs.importing"
    :paths="dialogs.importPaths"
    @close="dialogs.importing = false"
    @added="showing = showAdded($event)"
    @books="linkBooks"
  />
</template>
