// Apart from files.ts, whose declarations need Node's types, which a user may not have.

/** A file's path, or its `file:` URL as a string or a `URL`. */
export type FilePath =
  | string
  | {
      /** The URL as text. */
      readonly href: string;
    };
