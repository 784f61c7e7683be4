// What a book's figures leave out, and which of its names stand for something else.
import { percentOfGross } from '../engine/labels';
import { describeTarget } from '../engine/portfolio/matching/mappings';
import type { Coverage, Mapping, NameMatch, NotModelled } from '../engine/portfolio/matching/types';
import type { BookRisk } from '../engine/portfolio/types';
import { listSome, plural } from '../text';
import { bookScale } from './book';
import type { Column, Table } from './table';

const MATCHED_BY: Record<NameMatch['by'], string> = {
  mapping: 'Your mapping',
  spelling: 'Its spelling',
  listing: 'Its exchange',
  'other-name': 'Another column',
};

const namedRows: Column<{ instrument: string; rows: number[]; place?: string }>[] = [
  { label: 'Name in the file', unit: 'text', value: ({ instrument }) => instrument },
  {
    label: 'Rows',
    unit: 'text',
    value: ({ rows, place }) => place ?? listSome(rows, String),
    emphasis: 'muted',
  },
];

/** The line that stands beside the headline. Null where every position is modelled. */
export function notModelledLine({ notModelled = [], notModelledShare = 0 }: Coverage): string | null {
  if (notModelled.length === 0) return null;
  const unsized = notModelled.filter(({ value }) => value === null).length;
  const sizes = [
    ...(unsized < notModelled.length ? [`${percentOfGross(notModelledShare)} of the gross value`] : []),
    ...(unsized > 0 ? [`${unsized < notModelled.length ? `and ${unsized} ` : ''}of unknown size`] : []),
  ];
  return `Not modelled: ${plural(notModelled.length, 'position')}, ${sizes.join(' ')}`;
}

export function notModelledTable(book: BookRisk, most?: number): Table<NotModelled> {
  return {
    rows: (book.notModelled ?? []).slice(0, most),
    scale: bookScale(book),
    columns: [
      ...namedRows,
      {
        label: 'Value',
        unit: 'money',
        value: ({ value }) => value,
        text: ({ value }) => value === null && 'Not known',
      },
      { label: 'Why', unit: 'text', value: ({ reason }) => reason, wraps: true },
    ],
  };
}

/** The user's own mappings come first, since they are judgements. */
export function matchTable({ matches = [] }: Coverage, most?: number): Table<NameMatch> {
  const isOwn = ({ by }: NameMatch): number => Number(by === 'mapping');
  return {
    rows: matches.toSorted((a, b) => isOwn(b) - isOwn(a)).slice(0, most),
    columns: [
      ...namedRows,
      { label: 'Taken as', unit: 'text', value: ({ target }) => describeTarget(target), wraps: true },
      { label: 'Matched by', unit: 'text', value: ({ by }) => MATCHED_BY[by], emphasis: 'muted' },
    ],
  };
}

export function mappingTable(mappings: Mapping[]): Table<Mapping> {
  return {
    rows: mappings,
    columns: [
      { label: 'Name', unit: 'text', value: ({ name }) => name },
      { label: 'Stands for', unit: 'text', value: describeTarget },
    ],
  };
}
