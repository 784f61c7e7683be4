import type { GlobalThemeOverrides } from 'naive-ui';
import { DARK, FONT_FAMILY, LIGHT } from '../../charts';

/** naive-ui works out shades from its colours, so it needs them as values and not as CSS variables. */
export function naiveOverrides(dark: boolean): GlobalThemeOverrides {
  const { primary, text } = dark ? DARK : LIGHT;
  const [primaryHover, error, errorHover] = dark
    ? ['#84caf1', '#ff9a8f', '#ffb5ad']
    : ['#005489', '#b02a1e', '#912218'];
  return {
    common: {
      fontFamily: FONT_FAMILY,
      fontSize: '13px',
      fontSizeSmall: '13px',
      borderRadius: '4px',
      textColor2: text,
      primaryColor: primary,
      primaryColorHover: primaryHover,
      primaryColorPressed: primaryHover,
      errorColor: error,
      errorColorHover: errorHover,
      errorColorPressed: errorHover,
    },
    Button: { border: '1px solid var(--control-border)', waveOpacity: 0 },
  };
}
