import { computed, ref, shallowRef } from 'vue';
import { DARK, LIGHT, type ChartStyle } from '../../charts';
import { createFormat } from '../../format';

export const format = shallowRef(createFormat());

export function setLocale(locale: string): void {
  format.value = createFormat(locale);
}

// The main process applies the theme setting to the system's colour scheme as the page sees it.
const darkScheme = window.matchMedia('(prefers-color-scheme: dark)');
const isDark = ref(darkScheme.matches);
darkScheme.addEventListener('change', (event) => (isDark.value = event.matches));

export const chartStyle = computed<ChartStyle>(() => ({
  palette: isDark.value ? DARK : LIGHT,
  format: format.value,
  interactive: true,
}));
