import type { SafetyParallelUseCases } from '../use-cases/safety';
import type { ParallelHandlers } from './handlers';

export const safetyCalls: ParallelHandlers<keyof SafetyParallelUseCases> = {};
