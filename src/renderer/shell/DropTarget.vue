<script setup lang="ts">
import { ref } from 'vue';
import { acceptDrop } from '../../preload/client';
import { useDialogs } from '../stores/dialogs';
import { useNotices } from '../stores/notices';

const dialogs = useDialogs();
const notices = useNotices();
/** Entering a child comes before leaving its parent, so the two are counted. */
const depth = ref(0);

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

window.addEventListener('dragenter', (event) => holdsFiles(event) && depth.value++);
window.addEventListener(
  'dragleave',
  (event) => holdsFiles(event) && (depth.value = Math.max(0, depth.value - 1)),
);
window.addEventListener('dragover', (event) => holdsFiles(event) && event.preventDefault());
window.addEventListener('drop', async (event) => {
  if (!holdsFiles(event)) return;
  event.preventDefault();
  depth.value = 0;
  const paths = await notices.attempt(acceptDrop(event.dataTransfer?.files ?? []));
  if (paths?.length) dialogs.startImport(paths);
  else if (paths)
    notices.show('warning', 'Nothing that was dropped is a file on disk. Save it, then drop it here.');
});
</script>

<template>
  <div v-if="depth > 0" class="target">Drop prices, positions or a folder to import them</div>
</template>

<style scoped>
.target {
  position: fixed;
  inset: 8px;
  z-index: 20;
  display: grid;
  place-items: center;
  border: 2px dashed var(--primary);
  border-radius: 8px;
  background: color-mix(in srgb, var(--primary-soft) 92%, transparent);
  color: var(--primary);
  font-size: 18px;
  font-weight: 600;
  pointer-events: none;
}
</style>
