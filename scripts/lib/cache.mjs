import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { isWindows } from "./run.mjs";

const userCache = (isWindows ? process.env.LOCALAPPDATA : process.env.XDG_CACHE_HOME) || join(homedir(), ".cache");

/** Holds what is too big for the checkout. It is safe to delete. */
export const cacheFolder = resolve(process.env.DBL_LAYOUT_CACHE || join(userCache, "dbl-layout"));
