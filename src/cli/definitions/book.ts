import type { Definition } from './types';

export const BOOK_COMMANDS: Definition[] = [];
