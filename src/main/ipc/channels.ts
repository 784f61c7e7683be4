export const CHANNELS = {
  request: 'volcast:request',
  cancel: 'volcast:cancel',
  progress: 'volcast:progress',
  event: 'volcast:event',
  drop: 'volcast:drop',
} as const;
