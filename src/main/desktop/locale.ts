/**
 * The system's region format as a tag that `Intl` accepts, or null. Linux may give `C` or `de_DE@euro`. macOS
 * gives a region that is not the language's own as `en_US@rg=dezzzz`, which `Intl` honours only as `en-DE`.
 */
export function toLocaleTag(system: string): string | null {
  const region = /[@;]rg=([a-z]{2}|\d{3})/i.exec(system)?.[1];
  try {
    const locale = new Intl.Locale(system.replace(/[.@].*/, '').replaceAll('_', '-'), { region });
    const [supported] = Intl.NumberFormat.supportedLocalesOf(locale.toString());
    return supported ?? null;
  } catch {
    return null;
  }
}
