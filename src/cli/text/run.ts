import type { SignOff } from '../../engine/portfolio/ledger';

const instant = (iso: string): string => `${iso.slice(0, 16).replace('T', ' ')} UTC`;

export function signOffText(signOff: SignOff | null): string {
  if (!signOff) return 'Not signed.';
  const { by, at, comment } = signOff;
  return `Signed by ${by} at ${instant(at)}${comment ? `: ${comment}` : '.'}`;
}
