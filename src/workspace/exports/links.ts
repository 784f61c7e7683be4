// Reads the links as they are stored, in any format, so that asking neither creates nor migrates a workspace.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { besideMovedWorkspace, nearWorkspace } from '../sources/moved';
import { withConnection, type Connection } from '../store/connection';
import { isDamage } from '../store/errors';
import { databasePath } from '../store/folder';

interface Link {
  path: string;
  contents: string;
  fingerprint?: string | null;
}

/** Any field named `path` in these records is a linked file. */
const pathsIn = (json: string): string =>
  `json_tree(iif(json_valid(${json}), ${json}, 'null')) AS link WHERE link.key = 'path' AND link.type = 'text'`;

const QUERIES = {
  instruments: [
    `SELECT link.value AS path, 'the prices of ' || name AS contents, fingerprint FROM instruments, ${pathsIn('source')}`,
  ],
  books: [
    `SELECT link.value AS path, 'data of the book ' || name AS contents FROM books, ${pathsIn('choices')}`,
    `SELECT link.value AS path, 'the positions of ' || name AS contents FROM books, ${pathsIn('source')}`,
  ],
  removed: [
    `SELECT link.value AS path, 'data of ' || name || ', which can still be brought back' AS contents
     FROM removed, json_each(iif(json_valid(tables), tables, '[]'), '$[0].rows[0]') AS cell, ${pathsIn('cell.value')}`,
  ],
};

/** Every file that an update reads or would read after a move, with what it holds. */
export function linksOf(directory: string): Map<string, string> {
  if (!existsSync(databasePath(directory))) return new Map();
  try {
    return withConnection(databasePath(directory), { readOnly: true }, (database) =>
      readLinks(database, resolve(directory)),
    );
  } catch (error) {
    // A workspace that cannot be read updates nothing.
    if (isDamage(error)) return new Map();
    throw error;
  }
}

function readLinks(database: Connection, here: string): Map<string, string> {
  const has = (table: string): boolean =>
    database.all('SELECT 1 FROM file.sqlite_schema WHERE name = ?', table).length > 0;
  if (!has('workspace')) return new Map();
  const [places] = database.all<{ folder?: string; former_folder?: string }>('SELECT * FROM workspace');
  const origins = [places?.folder, places?.former_folder].flatMap((from) =>
    from && from !== here ? from : [],
  );
  const stored = Object.entries(QUERIES)
    .toReversed()
    .flatMap(([table, queries]) => (has(table) ? queries.flatMap((sql) => database.all<Link>(sql)) : []));
  const links = new Map<string, string>();
  for (const { path, contents, fingerprint } of new Map(stored.map((link) => [link.path, link])).values()) {
    const moved = origins.map((origin) => besideMovedWorkspace(path, origin, here));
    if (fingerprint && !existsSync(path)) moved.push(nearWorkspace(path, fingerprint, here));
    for (const each of [path, ...moved]) if (each) links.set(each, contents);
  }
  return links;
}
