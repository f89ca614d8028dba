import type { Feature } from "./session";

export const codeActions: Feature = () => ({});
