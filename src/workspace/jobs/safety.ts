import type { SafetyUseCases } from '../use-cases/safety';
import type { Handlers } from './context';

export const safetyJobs: Handlers<keyof SafetyUseCases> = {};
