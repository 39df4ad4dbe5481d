/** A decoded input file. Its name appears in error messages. */
export interface Source {
  readonly name: string;
  readonly text: string;
}
