import { shorten } from '../../text';

const LONGEST = 60;
/** Windows takes these for devices, whatever their extension. */
const DEVICES = /^(con|prn|aux|nul|com\d|lpt\d)(?=\s*(\.|$))/i;

/** A name that every system allows for a file. An instrument may be called `EUR/USD`, or `CON`. */
export function safeFileName(name: string): string {
  const cleaned = shorten(name, LONGEST)
    .replace(/[<>:"/\\|?*]+/g, '-')
    .replace(/^[\s.-]+|[\s.]+$/g, '');
  return cleaned.replace(DEVICES, '$1_') || 'Volcast';
}
