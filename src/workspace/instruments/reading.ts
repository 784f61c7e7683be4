import { createHash } from 'node:crypto';
import type { ImportResult } from '../../imports/types';
import { readingKey } from '../parallel/batches';
import { fileStamp, parseFile, readLinkedFile, readSample } from '../sources';
import type { Source } from '../types';

/** A source as it was at one moment. It is parsed only if its content is asked for, and then once. */
export interface Reading {
  /** Its name in messages. */
  label: string;
  fingerprint: string;
  content(): Promise<ImportResult>;
  /** The same columns, with the spelling of dates and numbers detected anew. */
  respelled(): Promise<ImportResult>;
}

function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () => (made ??= make());
}

export function readSource(source: Source): Reading {
  if (source.kind === 'sample') {
    const content = once(readSample);
    return { label: 'The sample', fingerprint: 'sample', content, respelled: content };
  }
  const { path, readOptions } = source;
  const { values, sheet, dateColumn, columns, nameColumns } = readOptions;
  const bytes = readLinkedFile(path);
  return {
    label: path,
    fingerprint: createHash('sha256').update(bytes).digest('hex'),
    content: once(() => parseFile(bytes, path, readOptions)),
    respelled: once(() => parseFile(bytes, path, { values, sheet, dateColumn, columns, nameColumns })),
  };
}

/** Reads a file once for all its series in a row, and again only if it changes meanwhile. */
export function sourceReader(): (source: Source) => Reading {
  let last: { key: string; reading: Reading } | undefined;
  return (source) => {
    const key = readingKey(source) + (source.kind === 'file' ? fileStamp(source.path) : '');
    if (last?.key !== key) last = { key, reading: readSource(source) };
    return last.reading;
  };
}
