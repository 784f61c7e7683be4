import type { Definition } from './types';

export const SAFETY_COMMANDS: Definition[] = [];
