import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import { acceptDrop } from '../../preload/client';
import { useDialogs } from './dialogs';
import { useNotices } from './notices';

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;

/** Files that are dragged onto the window. They are listened for from the first use of this store. */
export const useDrops = defineStore('drops', () => {
  const dialogs = useDialogs();
  const notices = useNotices();
  /** Entering a child comes before leaving its parent, so the two are counted. */
  const depth = ref(0);

  window.addEventListener('dragenter', (event) => {
    if (!holdsFiles(event)) return;
    // A drop counts only if the event before it was accepted, and that is this one where the element below has just changed.
    event.preventDefault();
    depth.value++;
  });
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

  return { isOverWindow: computed(() => depth.value > 0) };
});
