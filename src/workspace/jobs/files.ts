import { basename } from 'node:path';
import { readLinkedFile } from '../sources';
import { previewRun } from '../sources/dated-run';
import { isRunOfFiles } from '../sources/listing';
import type { HandlersOf } from './context';

export const fileJobs: HandlersOf<'file'> = {
  async 'file.preview'({ path, readOptions, focus }) {
    if (isRunOfFiles(path)) return previewRun(path, readOptions, focus);
    const { previewPriceFile } = await import('../../imports');
    return previewPriceFile(readLinkedFile(path), basename(path), readOptions, focus);
  },
};
