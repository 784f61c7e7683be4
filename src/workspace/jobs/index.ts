import { addingJobs, fileJobs } from './adding';
import { analysingJobs, comparingJobs } from './analysing';
import { bookJobs, mappingJobs, stressJobs } from './books';
import type { Handlers } from './context';
import { editingJobs } from './editing';
import { fittingJobs } from './fitting';
import { refittingJobs } from './refitting';
import { relinkingJobs } from './relinking';
import { reportingJobs } from './reporting';
import { reviewJobs } from './review';
import { safetyJobs } from './safety';
import { updatingJobs } from './updating';
import { viewingJobs, answeringJobs } from './viewing';

export const handlers: Handlers = {
  ...addingJobs,
  ...analysingJobs,
  ...answeringJobs,
  ...bookJobs,
  ...comparingJobs,
  ...editingJobs,
  ...fileJobs,
  ...fittingJobs,
  ...mappingJobs,
  ...refittingJobs,
  ...relinkingJobs,
  ...reportingJobs,
  ...reviewJobs,
  ...safetyJobs,
  ...stressJobs,
  ...updatingJobs,
  ...viewingJobs,
};
