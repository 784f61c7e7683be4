import type { Format } from '../format';

/** Hues after Okabe and Ito, which stay apart under colour blindness. Dashes and shapes back them up. */
export interface Palette {
  background: string;
  text: string;
  muted: string;
  axis: string;
  grid: string;
  /** The model, and the posterior. */
  primary: string;
  /** The forecast, and whatever is laid over a posterior. */
  accent: string;
  third: string;
  fourth: string;
  /** Observed returns, and priors. */
  neutral: string;
}

export const LIGHT: Palette = {
  background: '#ffffff',
  text: '#1b2430',
  muted: '#556070',
  axis: '#b9c1cc',
  grid: '#e9ecf1',
  primary: '#0067a8',
  accent: '#d55e00',
  third: '#009e73',
  fourth: '#b5598f',
  neutral: '#8a94a3',
};

export const DARK: Palette = {
  background: '#171c24',
  text: '#e3e8ef',
  muted: '#9ba7b6',
  axis: '#465162',
  grid: '#252d39',
  primary: '#56b4e9',
  accent: '#f0a030',
  third: '#2fbf97',
  fourth: '#dc8fb9',
  neutral: '#778394',
};

export const FONT_FAMILY =
  "BlinkMacSystemFont, 'Segoe UI', Inter, Roboto, 'Liberation Sans', Arial, sans-serif";

export interface ChartStyle {
  palette: Palette;
  format: Format;
  /** In the window a chart has tooltips, crosshairs and zoom; on paper it has none. */
  interactive: boolean;
}
