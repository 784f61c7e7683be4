// Parquet stores instants in UTC. The zone in which their writer saw them is in the notes of Arrow or of pandas.
import type { FileMetaData } from 'hyparquet';

const ARROW_TIMESTAMP = 10;

/** Arrow's schema is a FlatBuffers message: tables that find their fields through a list of offsets. */
function zonesOfArrow(base64: string): [string, string][] {
  const bytes = Buffer.from(base64, 'base64');
  const follow = (at: number): number => at && at + bytes.readUInt32LE(at);
  /** Zero for a field that the table lacks. */
  const field = (table: number, index: number): number => {
    const list = table - bytes.readInt32LE(table);
    const offset = 4 + 2 * index < bytes.readUInt16LE(list) ? bytes.readUInt16LE(list + 4 + 2 * index) : 0;
    return offset && table + offset;
  };
  const text = (at: number): string =>
    at ? bytes.toString('utf8', at + 4, at + 4 + bytes.readUInt32LE(at)) : '';
  const message = follow(bytes.readInt32LE(0) === -1 ? 8 : 4);
  const columns = follow(field(follow(field(message, 2)), 1));
  const zones: [string, string][] = [];
  for (let index = 0; index < bytes.readUInt32LE(columns); index++) {
    const column = follow(columns + 4 + 4 * index);
    if (bytes[field(column, 2)] !== ARROW_TIMESTAMP) continue;
    zones.push([text(follow(field(column, 0))), text(follow(field(follow(field(column, 3)), 1)))]);
  }
  return zones;
}

interface PandasColumn {
  field_name?: string;
  name: string;
  metadata?: { timezone?: string } | null;
}

function zonesOfPandas(json: string): [string, string][] {
  const { columns } = JSON.parse(json) as { columns: PandasColumn[] };
  return columns.map(({ field_name, name, metadata }) => [
    field_name ?? name,
    String(metadata?.timezone ?? ''),
  ]);
}

/** By the column's name. Arrow's counts where both give one. */
export function columnZones({ key_value_metadata: notes = [] }: FileMetaData): Map<string, string> {
  const read = (key: string, parse: (value: string) => [string, string][]): [string, string][] => {
    const value = notes.find((each) => each.key === key)?.value;
    return value ? parse(value).filter(([, zone]) => zone !== '') : [];
  };
  return new Map([...read('pandas', zonesOfPandas), ...read('ARROW:schema', zonesOfArrow)]);
}

function parseOffset(text: string): number {
  const [, sign = '+', hours = 0, minutes = 0, seconds = 0] =
    /([+-])(\d\d):?(\d\d)(?::(\d\d))?/.exec(text) ?? [];
  return Number(`${sign}1000`) * ((+hours * 60 + +minutes) * 60 + +seconds);
}

/** The milliseconds that a zone is ahead of UTC at an instant. Null for a zone that is not known. */
export function offsetIn(zone: string): ((instant: Date) => number) | null {
  const minutes = /FixedOffset\((-?\d+)\)/.exec(zone)?.[1];
  if (minutes) return () => 60_000 * Number(minutes);
  if (/^(UTC)?[+-]\d\d:?\d\d/.test(zone)) return () => parseOffset(zone);
  const timeZone = zone.replace(/^.*(dateutil|zoneinfo)\/|'\)$/g, '').replace(/^tzutc\(\)$/, 'UTC');
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    return (instant) => parseOffset(format.format(instant));
  } catch {
    return null;
  }
}
