// What a manual page or a completion must know of a command line.

/** What completes a value. Anything else is free text. */
export type Choices = readonly string[] | 'file' | 'folder';

export interface Flag {
  name: string;
  /** The placeholder of its value, if it takes one. */
  value?: string;
  choices?: Choices;
  repeats?: boolean;
  doc: string;
}

export interface Operand {
  name: string;
  choices?: Choices;
  /** It takes all the words that are left. */
  repeats?: boolean;
  /** The flag that may give it instead. The later operands then move up. */
  flag?: string;
}

export interface Syntax {
  name: string;
  summary: string;
  flags: Flag[];
  operands: Operand[];
  /** The flags go with these too. */
  subcommands?: Syntax[];
}

export interface Tool extends Syntax {
  subcommands: Syntax[];
  /** Whether the tool's flags go with a subcommand too, before it or after it. */
  sharesFlags: boolean;
}

export const HELP: Flag = { name: '--help', doc: 'Prints the usage.' };
