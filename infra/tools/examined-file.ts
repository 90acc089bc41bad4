export interface ExaminedFile {
  /** Absolute, and ending in the delivered extension, against which the content is checked. */
  readonly path: string;
  readonly size: number;
}
