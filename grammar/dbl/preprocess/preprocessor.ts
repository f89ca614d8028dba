// Carries out directives: macros, conditionals, alignment and includes.
import {
  type CallExpression,
  type Constant,
  type ConstantContext,
  evaluate,
  isTrue,
  isUnknown,
  NOT_CONSTANT,
} from "../../model/constants";
import type { Alignment, Unknown } from "../../model/declarations";
import { insertLineAfter } from "../../model/edits";
import type { Expression } from "../../model/expressions";
import type { ParseHost } from "../../model/host";
import { LIMITS } from "../../model/limits";
import { type Place, placeWithin } from "../../model/source";
import { likelyMeant } from "../../model/spelling";
import { placeSeenFrom } from "../../model/unit";
import { type ParseState, pastLimit } from "../build/parse-state";
import { mistypedElseIn } from "../build/punctuation-slips";
import type { UnitBuilder } from "../build/unit-builder";
import type { ParsedLine } from "../line-parser";
import { tokenize } from "../syntax/lexer";
import type { Problem } from "../syntax/statement";
import { quoted } from "../syntax/syntax-problems";
import { definesVersionMacro, dependsOnTarget, mayDependOnTarget, targetMacros } from "./built-in-macros";
import { Conditionals, OPENING_DIRECTIVES } from "./conditionals";
import { Doubts } from "./doubts";
import type { Includes } from "./includes";
import { MacroTable } from "./macro-table";
import type { MacroBody } from "./macros";

/** No operator or member that a line of code could start with is one keystroke from these. */
const LONG_DIRECTIVES = ["define", "include", "ifdef", "ifndef"];
const BOUNDARIES = new Map(Object.entries({ byte: 1, word: 2, long: 4, quad: 8, page: 512 }));

/** Stands for a name that nothing seen defines. A condition on one is false. */
const UNDEFINED: Unknown = { reason: "It rests on a name that nothing seen defines.", cure: "Define the name." };

export class Preprocessor implements ConstantContext {
  readonly macros = new MacroTable();
  readonly conditionals: Conditionals;
  private readonly doubts: Doubts;
  /** Where the definitions since the last end of a routine start. A compiler option forgets those before. */
  private recent = { scopesEnded: 0, firstOrder: 0 };
  private testsTarget = false;
  /** On the test of the conditional at hand. */
  private doubt: string | undefined;

  constructor(
    private readonly host: ParseHost,
    private readonly state: ParseState,
    private readonly builder: UnitBuilder,
    private readonly includes: Includes,
  ) {
    this.conditionals = new Conditionals(state);
    this.doubts = new Doubts(host.doubts, state, this.macros);
    for (const [name, text] of [...targetMacros(host.target), ...Object.entries(host.defines)]) {
      this.define(name, { parameters: undefined, text, tokens: tokenize(text, undefined).tokens }, undefined);
    }
  }

  carryOut(word: string, { content, reads }: ParsedLine): void {
    const { builder, state } = this;
    this.testsTarget = reads.plainWords.some(mayDependOnTarget) || reads.macros.some(({ key }) => dependsOnTarget(key));
    this.doubt = undefined;
    switch (content.kind) {
      case "define":
        this.checkRedefinition(content.name, content.body, placeWithin(state.at, content.nameSpan));
        this.define(content.name, content.body, placeWithin(state.at, content.nameSpan));
        break;
      case "undefine":
        for (const key of content.keys) {
          this.doubts.noteRemoval(key, this.conditionals.innermostDoubtful);
          this.macros.undefine(key, state.order);
        }
        break;
      case "ifdef":
        this.startConditional(this.isDefined(content.path, content.negated) !== content.negated);
        break;
      case "if":
        for (const { key } of reads.macros)
          this.doubt ??= this.doubts.ofTest(key, true) ?? this.macros.get(key, state.order)?.macro.doubt;
        this.startConditional(this.test(content.condition));
        break;
      case "align":
        this.doubts.noteAlignment(this.conditionals.innermostDoubtful, builder.blocks.innermost);
        builder.blocks.alignment = {
          boundary: this.boundaryOf(content.boundary),
          isNamed: content.boundary?.kind === "name",
          at: state.at,
        };
        break;
      case "include": {
        const missing = this.includes.includeFile(content);
        if (missing) this.doubts.noteMissingInclude(content.name, missing.isVendors ?? false);
        break;
      }
      case "repository":
        this.includes.includeFromRepository(content);
        break;
      case "malformed":
      case "unreadable":
        this.crossMalformed(word, content.problem);
        break;
    }
  }

  branch(word: string): void {
    if (word === "endc") this.doubts.noteClosing(this.conditionals.innermost, this.builder.blocks.innermost);
    if (word === "else" && this.conditionals.repeatsElse()) {
      const message = "This conditional already has an `.ELSE`. Remove one, or add the missing `.IF` or `.ENDC`.";
      this.state.report("stray-end", message);
      this.builder.noteUnreadText(this.state.unreadable());
    }
    this.conditionals.branch(word);
  }

  crossSkipped(lines: Place): void {
    const { innermost } = this.conditionals;
    const place = this.builder.isAmongDeclarations && mistypedElseIn(lines);
    if (place) {
      const fixes = [{ title: "Change to `.else`", edits: [{ place, text: ".else" }] }];
      this.state.report("syntax", "This is no directive. Did you mean `.ELSE`?", { place, fixes });
      this.builder.noteUnreadText({ reason: "An `.ELSE` seems to be mistyped.", cure: "Correct that line." });
    }
    if (innermost?.doubt) this.doubts.crossSkipped(lines, innermost, this.builder.blocks.innermost);
  }

  finish(): void {
    const { state } = this;
    this.doubts.finish();
    if (state.unit.fragment) return;
    for (const { conditional, inclusion } of this.conditionals.unclosed) {
      const last = placeSeenFrom(inclusion, state);
      const fixes = last
        ? [{ title: "Add .ENDC at the end of the file", edits: [insertLineAfter(last, ".endc")] }]
        : [];
      const message =
        "No `.ENDC` closes this conditional, so it runs to the end of the file. Add one where it should stop.";
      state.report("unclosed-block", message, { place: conditional.at, inclusion, severity: "warning", fixes });
    }
  }

  name({ path }: Extract<Expression, { kind: "name" }>): Constant | Unknown {
    const keys = path.map((segment) => segment.toLowerCase());
    const isVersion = definesVersionMacro(this.host.compiler, keys.join("."));
    const declared = isVersion ? undefined : this.builder.names.find(keys, this.builder.scopes.current);
    this.doubt ??= this.doubts.ofTest(keys.join("."), isVersion || declared !== undefined);
    if (isVersion) return 1;
    if (!declared) return UNDEFINED;
    const [value] = declared.header.values;
    const isLiteral =
      declared.parent?.header.kind === "literal" && (value?.kind === "number" || value?.kind === "string");
    return isLiteral ? evaluate(value, this) : NOT_CONSTANT;
  }

  call({ callee, operands: [operand] }: CallExpression): Constant | undefined {
    // `^VARIANT` is 0 unless the compiler is given -v.
    if (callee === "variant") return 0;
    if (callee !== "defined" || operand?.kind !== "name") return undefined;
    return Number(this.isDefined(operand.path.map((segment) => segment.toLowerCase())));
  }

  private checkRedefinition(name: string, { text }: MacroBody, place: Place): void {
    const { order } = this.state;
    const scopesEnded = this.builder.scopes.ended;
    if (scopesEnded !== this.recent.scopesEnded) this.recent = { scopesEnded, firstOrder: order };
    const earlier = this.macros.get(name.toLowerCase(), order)?.macro;
    if (!earlier?.nameAt || earlier.order < this.recent.firstOrder || earlier.doubt) return;
    const withoutBlanks = (body: string): string => body.replace(/\s+/g, "");
    if (withoutBlanks(earlier.text) === withoutBlanks(text) || this.conditionals.innermostDoubtful) return;
    const message = `${quoted(name)} is already defined with another text, which this one replaces. Rename it, or put \`.UNDEFINE\` before it.`;
    const related = [{ place: earlier.nameAt, message: "The earlier definition." }];
    this.state.report("redefined-macro", message, { place, related });
  }

  private define(name: string, body: MacroBody, nameAt: Place | undefined): void {
    const { parameters, text } = body;
    const macro = { name, parameters, text, nameAt, order: this.state.order, lastOrder: Number.POSITIVE_INFINITY };
    this.doubts.noteDefinition(macro, this.conditionals.innermostDoubtful);
    this.macros.define(macro, body);
    this.state.unit.macros.push(macro);
  }

  /** The compiler looks at declared data too, not only at macros. */
  private isDefined(path: readonly string[], isAbsenceTest = false): boolean {
    const key = path.join(".");
    this.testsTarget ||= dependsOnTarget(key);
    const isDefined =
      this.macros.get(key, this.state.order) !== undefined ||
      definesVersionMacro(this.host.compiler, key) ||
      this.builder.names.find(path, this.builder.scopes.current) !== undefined;
    this.doubt ??= this.doubts.ofTest(key, isDefined, isAbsenceTest);
    return isDefined;
  }

  private test(condition: Expression): boolean | Unknown {
    const result = evaluate(condition, this);
    if (result === UNDEFINED) return false;
    if (!isUnknown(result)) return isTrue(result);
    const { source, start } = this.state.at;
    const reason = `The condition on line ${source.lineAt(start) + 1} of \`${source.fileName}\` cannot be worked out.`;
    return { reason, cure: result.cure };
  }

  private startConditional(outcome: boolean | Unknown): void {
    let holds = outcome;
    if (this.conditionals.isFull) {
      const message = `Conditionals nest more than ${LIMITS.nesting} deep, which is the limit.`;
      this.state.report("limit-exceeded", `${message} Add the missing \`.ENDC\`s.`);
      holds = pastLimit(message);
    }
    if (isUnknown(holds)) this.builder.noteUnreadText(holds);
    this.conditionals.start(isUnknown(holds) ? undefined : holds, this.testsTarget, this.doubt);
    this.doubts.noteOpening(this.conditionals.innermost, this.builder.blocks.innermost);
  }

  private boundaryOf(expression: Expression | undefined): Alignment["boundary"] {
    if (!expression) return "native";
    const word = expression.kind === "name" ? expression.path.join(".").toLowerCase() : "";
    if (word === "page" && this.host.target === "openvms") {
      return {
        reason: "The size of a page on OpenVMS depends on the processor.",
        cure: "Use a filler of a stated size.",
      };
    }
    const named = BOUNDARIES.get(word);
    if (named) return named;
    const power = evaluate(expression, this);
    if (typeof power === "number" && Number.isInteger(power) && power >= 0 && power <= 9) return 2 ** power;
    const cure = "Write BYTE, WORD, LONG, QUAD, PAGE or a number from 0 to 9.";
    if (!isUnknown(power) || !this.state.mayLackMacros)
      this.state.report("syntax", `\`.ALIGN\` has no valid boundary. ${cure}`);
    return { reason: "The boundary of an `.ALIGN` is not known.", cure };
  }

  private crossMalformed(word: string, problem: Problem): void {
    const { state, builder } = this;
    const isUnknownDirective = !/^(if|ifn?def|define|undefine|align|include)$/.test(word);
    // In procedure code, or in a file that may hold nothing else, a line that starts with a dot is not ours to judge.
    const mayBeCode = builder.scopes.inProcedure || (state.unit.fragment && !builder.blocks.innermost);
    if (isUnknownDirective && mayBeCode && !likelyMeant(word, LONG_DIRECTIVES, 1)) return;
    state.reportProblem(problem);
    if (word === "endif" && this.conditionals.unclosed.length > 0) this.branch("endc");
    if (OPENING_DIRECTIVES.has(word)) this.startConditional(state.unreadable());
    else if (word === "define" || word === "undefine") state.unit.unreadFrom ??= state.order;
    else builder.noteUnreadText(state.unreadable());
  }
}
