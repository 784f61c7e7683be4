import type { Definition } from './types';

export const PORTFOLIO_COMMANDS: Definition[] = [];
