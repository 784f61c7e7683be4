import type { ReviewUseCases } from '../use-cases/review';
import type { Handlers } from './context';

export const reviewJobs: Handlers<keyof ReviewUseCases> = {};
