export const ExitStatus = { CALL_FAILED: 1, WRONG_USAGE: 2, NO_ANSWER: 3 } as const;
