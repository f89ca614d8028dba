// npm run fuzz [-- MINUTES]: feeds the parsers, the preprocessor and the binary readers new damage for that long, 10 by default.
import { ensureDependencies } from "./lib/dependencies.mjs";
import { main, node } from "./lib/run.mjs";

await main(() => {
  const [minutes = "10"] = process.argv.slice(2);
  if (!(Number(minutes) > 0)) throw new Error(`"${minutes}" is no number of minutes. Try: npm run fuzz -- 10`);
  ensureDependencies();
  node(
    [
      "node_modules/vitest/vitest.mjs",
      "run",
      "test/properties/damage",
      "--testNamePattern",
      "damaged (source|ISAM|Repository)",
    ],
    {
      env: { ...process.env, FUZZ_MINUTES: minutes },
    },
  );
});
