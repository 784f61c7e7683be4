import '@fontsource-variable/inter/wght.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { request } from '../preload/client';
import { FONT_FAMILY } from '../charts';
import App from './App.vue';
import { warmUpCharts } from './chart-start';
import { chartStyle, setLocale } from './composables/appearance';
import { router } from './router';
import { useDrops } from './stores/drops';
import { useNotices } from './stores/notices';
import { useSettings } from './stores/settings';
import './styles/theme.css';
import './styles/controls.css';
import './styles/layout.css';

document.documentElement.style.fontFamily = FONT_FAMILY;

const app = createApp(App).use(createPinia());

function reportFault(fault: unknown): void {
  const message = fault instanceof Error ? (fault.stack ?? fault.message) : String(fault);
  request('log.error', { message: message.slice(0, 4000) }).catch(console.error);
  useNotices().show(
    'error',
    'Something went wrong in this window. Your workspace is safe; the log has the details.',
  );
}

app.config.errorHandler = reportFault;
window.addEventListener('unhandledrejection', (event) => reportFault(event.reason));

// The window is on screen before the page is ready, and a file dropped meanwhile must not be lost.
useDrops();

// A canvas does not draw its text again when a font arrives, so the charts' letters are loaded first.
const [info] = await Promise.all([
  request('app.info', null),
  useSettings().load(),
  document.fonts.load(`13px ${FONT_FAMILY}`, 'aα'),
]);
setLocale(info.locale);
useSettings().info = info;
app.use(router).mount('#app');
void warmUpCharts(chartStyle.value);
