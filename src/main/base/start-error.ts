/** Something that the user can mend stops the start. The message is all that they need to see. */
export class StartError extends Error {}
