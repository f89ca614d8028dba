import type { Feature } from "./session";

export const layoutRequests: Feature = () => ({});
