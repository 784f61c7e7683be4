import { z } from 'zod';
import { readOptionsSchema, selectionSchema } from '../../imports/schema';
import type { Operation } from '../../workspace/use-cases';
import type { Feature } from '../ipc/feature';
import { nothing, path, text } from '../ipc/shapes';

/** A dialog that the user cancels gives null, or no files. */
export interface ImportRequests {
  'dialog.chooseFiles': Operation<null, string[]>;
  'dialog.chooseFile': Operation<null, string | null>;
  /** The price files in the chosen folder. A folder that has none is refused. */
  'dialog.chooseFolder': Operation<null, string[]>;
}

export const imports = {
  schemas: {
    'file.preview': z.strictObject({
      path,
      readOptions: readOptionsSchema.optional(),
      focus: z.union([text, z.strictObject({ name: text, selection: selectionSchema })]).optional(),
    }),
    'dialog.chooseFiles': nothing,
    'dialog.chooseFile': nothing,
    'dialog.chooseFolder': nothing,
  },
  handlers: ({ workspace, access, dialogs }) => ({
    'file.preview': (input, call) => {
      access.check('read', input.path);
      return workspace.call('file.preview', input, call);
    },
    'dialog.chooseFiles': () => dialogs.chooseFiles(),
    'dialog.chooseFile': () => dialogs.chooseFile(),
    'dialog.chooseFolder': () => dialogs.chooseFolder(),
  }),
} satisfies Feature;
