import { defineAsyncComponent } from 'vue';

// Loaded when they are first opened, which keeps them out of the launch.
export const BackupsDialog = defineAsyncComponent(() => import('./BackupsDialog.vue'));
export const RestoreDialog = defineAsyncComponent(() => import('./RestoreDialog.vue'));
