import { node } from "../scripts/lib/run.mjs";

export function setup() {
  node(["scripts/build.mjs"]);
}
