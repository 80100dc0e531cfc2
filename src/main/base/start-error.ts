/** Stops the start for a cause that the user can fix. The message is all that they need to see. */
export class StartError extends Error {}
