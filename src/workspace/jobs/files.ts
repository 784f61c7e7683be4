import { basename } from 'node:path';
import type { FilePreview, PreviewFocus, ReadOptions } from '../../imports/types';
import { linkFinder } from '../instruments/add';
import { readLinkedFile } from '../sources';
import { previewRun } from '../sources/dated-run';
import { isRunOfFiles } from '../sources/listing';
import { listLinks } from '../store/instruments';
import type { HandlersOf } from './context';

async function previewSource(
  path: string,
  options?: ReadOptions,
  focus?: PreviewFocus,
): Promise<FilePreview> {
  if (isRunOfFiles(path)) return previewRun(path, options, focus);
  const { previewPriceFile } = await import('../../imports');
  return previewPriceFile(readLinkedFile(path), basename(path), options, focus);
}

export const fileJobs: HandlersOf<'file'> = {
  async 'file.preview'({ path, readOptions, focus }, { store }) {
    const preview = await previewSource(path, readOptions, focus);
    const linksTo = linkFinder(listLinks(store()));
    const linked = [...preview.series, ...preview.refused].flatMap(({ name: seriesName }) =>
      linksTo({ kind: 'file', path, seriesName, readOptions: preview.choices })
        .slice(0, 1)
        .map(({ name }): [string, string] => [seriesName, name]),
    );
    return { ...preview, linked };
  },
};
