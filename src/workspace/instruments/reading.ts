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
}

export function readSource(source: Source): Reading {
  let content: Promise<ImportResult> | undefined;
  if (source.kind === 'sample') {
    return { label: 'The sample', fingerprint: 'sample', content: () => (content ??= readSample()) };
  }
  const bytes = readLinkedFile(source.path);
  return {
    label: source.path,
    fingerprint: createHash('sha256').update(bytes).digest('hex'),
    content: () => (content ??= parseFile(bytes, source.path, source.readOptions)),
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
