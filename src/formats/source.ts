/** A decoded input file. Its name appears in error messages. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** The file's name without folder and ending, for a problem that states no name of its own. */
export const stemOf = ({ name }: Source): string => name.replace(/^.*[\\/]/s, "").replace(/(?<=.)\.[^.]*$/, "");
