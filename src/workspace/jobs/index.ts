import { addingJobs } from './adding';
import { analysingJobs, comparingJobs } from './analysing';
import type { Handlers } from './context';
import { editingJobs } from './editing';
import { fileJobs } from './files';
import { refittingJobs } from './refitting';
import { reportingJobs } from './reporting';
import { updatingJobs } from './updating';
import { viewingJobs } from './viewing';

export const handlers: Handlers = {
  ...addingJobs,
  ...analysingJobs,
  ...comparingJobs,
  ...editingJobs,
  ...fileJobs,
  ...refittingJobs,
  ...reportingJobs,
  ...updatingJobs,
  ...viewingJobs,
};
