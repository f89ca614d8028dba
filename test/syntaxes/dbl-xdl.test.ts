import { test } from "vitest";
import { scopeChecker } from "./scopes";

const check = await scopeChecker("dbl-xdl");

test("sections, keywords and values", () => {
  check(`
«! KEY 0|comment»
«FILE|storage.type»
  «NAME|keyword» «"a; b!"|string» «! note|comment»
  «KEYS|keyword» «1|constant.numeric»
«key|storage.type» «0|constant.numeric»; «st|keyword» «21|constant.numeric»:«3|constant.numeric»; «dup|keyword» «yes|constant.language»
  «NAME|keyword» «record|string»`);
});
