// What an operator lets pages do, and how they reach the network.

export const POLICY_SECTIONS = {};
