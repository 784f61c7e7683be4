import type { BookId } from '../../workspace/books/types';
import type { InstrumentId } from '../../workspace/types';
import type { PageName } from '../settings/types';

/** From the menus, the tray or a notification. */
export type Command =
  /** The files have been chosen already: by a dialog, the recent files or the command line. */
  | { name: 'import'; paths: string[] }
  | { name: 'go'; page: PageName; instrumentId?: InstrumentId; bookId?: BookId }
  | {
      name:
        'export' | 'backups' | 'settings' | 'manual' | 'search' | 'next-instrument' | 'previous-instrument';
    };
