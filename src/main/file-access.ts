import { InputError } from '../engine/errors';
import { datedRunIn, listSources } from '../workspace/sources/listing';

/** `follow` lets linked files be looked for in a folder, under the names that they had elsewhere. */
export type Use = 'read' | 'follow' | 'write-reports' | 'reveal';

/**
 * The paths that the user has chosen in this run, and what for. A page must name one exactly as it was
 * given it, so no spelling of another path can pass.
 */
export class FileAccess {
  private readonly granted = new Set<string>();

  grant(use: Use, path: string): void {
    this.granted.add(`${use} ${path}`);
  }

  allows(use: Use, path: string): boolean {
    return this.granted.has(`${use} ${path}`);
  }

  check(use: Use, path: string): void {
    if (this.allows(use, path)) return;
    throw new InputError(
      'not-chosen',
      `Volcast uses only files and folders that you chose or dropped, and ${path} is not one. Choose it first.`,
    );
  }

  /** Grants these files, and the price files directly inside these folders; a run of dated files as its pattern. */
  async grantPriceFiles(paths: string[]): Promise<string[]> {
    const sources = listSources(paths);
    for (const source of sources) this.grant('read', source);
    return sources;
  }

  /** Grants the one run of dated files in a chosen folder, however few they are so far, and gives its pattern. */
  grantRunIn(folder: string): string {
    const pattern = datedRunIn(folder);
    this.grant('read', pattern);
    return pattern;
  }
}
