import type { Option } from 'commander';
import { flag } from './builders';

export const withoutAsking = (): Option => flag('--yes', 'do not ask first, even if books rest on it');
