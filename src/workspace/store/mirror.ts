import { quoted, type Connection } from './connection';

interface Entry {
  type: string;
  name: string;
  sql: string;
}

/** The tables, indexes and triggers of an attached database. */
export const schemaOf = (connection: Connection, schema: string): Entry[] =>
  connection.all(
    `SELECT type, name, sql FROM ${schema}.sqlite_schema WHERE name NOT LIKE 'sqlite^_%' ESCAPE '^' ORDER BY name`,
  );

/**
 * Makes the connection's `file` hold what its `source` holds, inside a transaction with foreign keys off.
 * Of the `growing` tables, whose rows the file must have up to some point, only the later rows are copied.
 */
export function mirror(connection: Connection, growing: string[] = []): void {
  const wanted = schemaOf(connection, 'source');
  const ofType = (entries: Entry[], type: string): Entry[] => entries.filter((entry) => entry.type === type);
  const present = schemaOf(connection, 'file');
  for (const type of ['trigger', 'view', 'table']) {
    for (const { name } of ofType(present, type))
      if (!growing.includes(name)) connection.exec(`DROP ${type} file.${quoted(name)}`);
  }
  const remaining = new Set(schemaOf(connection, 'file').map(({ name }) => name));
  const create = (type: string): void => {
    for (const { name, sql } of ofType(wanted, type)) if (!remaining.has(name)) connection.prepare(sql).run();
  };

  create('table');
  create('index');
  for (const { name } of ofType(wanted, 'table')) {
    const [to, from] = [`file.${quoted(name)}`, `source.${quoted(name)}`];
    if (growing.includes(name)) {
      const columns = connection.all<{ name: string }>(
        `SELECT name FROM pragma_table_info(?, 'source')`,
        name,
      );
      const list = ['rowid', ...columns.map((column) => quoted(column.name))].join();
      const last = connection.value<number>(`SELECT max(rowid) FROM ${to}`) ?? 0;
      connection.prepare(`INSERT INTO ${to} (${list}) SELECT ${list} FROM ${from} WHERE rowid > ?`).run(last);
    } else connection.exec(`INSERT INTO ${to} SELECT * FROM ${from}`);
  }
  connection.exec(
    'DELETE FROM file.sqlite_sequence; INSERT INTO file.sqlite_sequence SELECT * FROM source.sqlite_sequence',
  );
  create('view');
  create('trigger');
}
