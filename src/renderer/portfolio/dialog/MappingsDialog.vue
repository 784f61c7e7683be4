<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import type { MappingTarget } from '../../../engine/portfolio/matching/types';
import { request } from '../../../preload/client';
import AppButton from '../../components/AppButton.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import { useAction } from '../../composables/action';
import { format } from '../../composables/appearance';
import { useAnswer } from '../../composables/query';
import FormDialog from '../../dialogs/FormDialog.vue';
import { say } from '../../wording';
import { useBooks } from '../store';
import { changesOf, storedNameRow } from './mapping-changes';
import NamesTable from './NamesTable.vue';

/** Every mapping of the workspace, whichever book it was made for. */
const books = useBooks();
const action = useAction();
const version = shallowRef(performance.now());
const query = useAnswer(
  () => 'mapping.list',
  (options) => request('mapping.list', null, options),
  { version: () => String(version.value) },
);
const names = computed(() => query.data?.mappings.map(storedNameRow) ?? []);
const edits = shallowRef(new Map<string, MappingTarget | null>());
const exported = shallowRef<string | null>(null);
const trouble = computed(() => action.error ?? query.error);

async function undo(): Promise<void> {
  await request('mapping.undo', null);
  edits.value = new Map();
  version.value += 1;
  await books.read();
}

async function exportAll(): Promise<void> {
  exported.value = await request('export.mappings', null);
}

async function save(): Promise<void> {
  await request('mapping.change', changesOf(edits.value));
  await books.read();
}
</script>

<template>
  <FormDialog title="Mappings" :width="960" confirm="Save" :disabled="edits.size === 0" :perform="save">
    <p class="muted">
      The workspace has {{ format.count(names.length, 'mapping') }}. They hold for every book. New ones are
      made under Edit book.
    </p>
    <NamesTable v-if="names.length > 0" v-model="edits" :names="names" />
    <NoticeBox v-if="trouble" kind="error">{{ say(trouble) }}</NoticeBox>
    <NoticeBox v-else-if="exported" kind="good">Saved {{ exported }}</NoticeBox>
    <template #status>
      <div class="row">
        <AppButton :disabled="!query.data?.canUndo" @click="action.run(undo)"
          >Undo the last saved change</AppButton
        >
        <AppButton :disabled="names.length === 0" @click="action.run(exportAll)">Export…</AppButton>
      </div>
    </template>
  </FormDialog>
</template>
