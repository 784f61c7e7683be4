import {
  figuresOf,
  unitScale,
  type Figures,
  type Format,
  type SeriesKind,
  type VolatilityUnit,
} from '../format';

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

/** Inter comes with the app and its reports. The system's fonts stand behind it for other scripts. */
export const FONT_FAMILY = "'Inter Variable', Inter, system-ui, 'Segoe UI', Arial, sans-serif";

export interface ChartStyle {
  palette: Palette;
  format: Format;
  /** In the window a chart has tooltips, crosshairs and zoom; on paper it has none. */
  interactive: boolean;
  /** The series that is drawn, for its units and periods: daily prices unless given. */
  kind?: SeriesKind;
}

const DAILY_PRICES: SeriesKind = { daysPerYear: 252 };

export const figuresIn = ({ format, kind = DAILY_PRICES }: ChartStyle): Figures => figuresOf(format, kind);

/** What takes one period's volatility to the unit of an axis, and that axis's name. */
export function volatilityScale(
  style: ChartStyle,
  unit: VolatilityUnit,
): { scale: number; axisName: string } {
  const figures = figuresIn(style);
  return {
    scale: figures.scale * unitScale(unit, (style.kind ?? DAILY_PRICES).daysPerYear),
    axisName: `Volatility, ${figures.volatilityLabel(unit)} ${figures.unit}`,
  };
}
