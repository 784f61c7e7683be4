import type { z } from 'zod';
import type { CallOptions } from '../../workspace/pool/pool';
import type { Input, Output, Progress, RequestName } from '../requests';
import type { Services } from '../services';

export type Schemas = { [N in RequestName]: z.ZodType<Input<N>> };

export type Handlers = {
  [N in RequestName]?: (input: Input<N>, call: CallOptions<Progress<N>>) => Output<N> | Promise<Output<N>>;
};

/** What one part of the app lets the window ask. It reaches Electron only through the services. */
export interface Feature {
  /** These check shapes and sizes. Whether a value makes sense is for the use cases, which say why. */
  schemas: Partial<Schemas>;
  /**
   * A request without a handler goes to the workspace as it came. So one that names a path needs a
   * handler, which asks `access.check` first.
   */
  handlers?: (services: Services) => Handlers;
  /** Whether its requests can store something, of which the window must then hear. */
  stores?: boolean;
  /** Work that is still wanted when its page has closed or crashed. */
  outlivesPage?: RequestName[];
}
