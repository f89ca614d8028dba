import type { Feature } from "./session";

export const navigation: Feature = () => ({});
