import { app } from 'electron';

/** The region format, which can differ from the language. Linux may give `C` or `de_DE@euro`, which Intl refuses. */
export function systemLocale(): string {
  try {
    const [supported] = Intl.NumberFormat.supportedLocalesOf(app.getSystemLocale().replace(/[.@].*/, ''));
    return supported ?? app.getLocale();
  } catch {
    return app.getLocale();
  }
}
