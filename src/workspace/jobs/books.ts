import type { BookStepJobs, BookUseCases } from '../use-cases/books';
import type { Handlers } from './context';

export const bookJobs: Handlers<keyof BookUseCases | keyof BookStepJobs> = {};
