interface Entry {
  id: number;
  name: string;
}

/** What a report can be about. */
export interface Subjects {
  instruments: Entry[];
  books: (Entry & { outdated: boolean })[];
}
