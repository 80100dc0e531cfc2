/** The broker cannot be reached, refuses the operator, or has not passed on all that it should. */
export class BrokerError extends Error {}
