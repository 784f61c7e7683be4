import type { Definition } from './types';

export const REVIEW_COMMANDS: Definition[] = [];
