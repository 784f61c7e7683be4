import { parseFile, readLinkedFile } from '../sources';
import type { HandlersOf } from './context';

export const fileJobs: HandlersOf<'file'> = {
  'file.preview': ({ path, readOptions }) => parseFile(readLinkedFile(path), path, readOptions),
};
