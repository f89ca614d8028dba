// What one analysis has read of other files. It holds for as long as the same questions get the same units.
import type { Unit } from "../../grammar/model/unit";
import { remember } from "./collections";

/** A neighbour's unit, and a mark that stays the same while its edits are within routines. */
export interface Neighbour {
  readonly unit: Unit;
  readonly declarations: object;
}

interface Question<Found = Neighbour> {
  readonly ask: () => readonly Found[];
  readonly answer: readonly Found[];
}

/** Each half-typed name adds a question. Past this many, starting afresh is cheaper than asking them all again. */
const MOST_QUESTIONS = 5000;

export class NeighbourReads {
  /** It has used the analyses of other files, whose own dependencies it does not know. */
  usesAnalyses = false;
  private readonly questions = new Map<unknown, Map<string, Question>>();
  private readonly nameQuestions = new Map<string, Question<string>>();
  private count = 0;

  /** `scope` and `key` together tell the question from others. The first answer stays, since figures may rest on it. */
  record(scope: unknown, key: string, question: Question): void {
    const known = this.questions.get(scope) ?? new Map<string, Question>();
    if (known.has(key)) return;
    this.count++;
    this.questions.set(scope, known.set(key, question));
  }

  /** Asks a question that the index answers with names, once. */
  recordNames(key: string, ask: () => readonly string[]): readonly string[] {
    return remember(this.nameQuestions, key, () => ({ ask, answer: ask() })).answer;
  }

  /** Whether every answer is the same, down to the place of each declaration. */
  holdExactly(): boolean {
    return !this.usesAnalyses && this.compare((old, now) => old.unit === now.unit);
  }

  /** Whether every answer still declares the same. If so, `heir` takes the questions over. */
  holdForDeclarations(heir: NeighbourReads): boolean {
    return this.compare((old, now) => old.declarations === now.declarations, heir);
  }

  private compare(alike: (old: Neighbour, now: Neighbour) => boolean, heir?: NeighbourReads): boolean {
    if (this.count + this.nameQuestions.size > MOST_QUESTIONS) return false;
    for (const [key, question] of this.nameQuestions) {
      if (question.ask().join(" ") !== question.answer.join(" ")) return false;
      heir?.nameQuestions.set(key, question);
    }
    for (const [scope, questions] of this.questions) {
      for (const [key, { ask, answer: old }] of questions) {
        const answer = ask();
        if (answer.length !== old.length || !answer.every((now, index) => alike(old[index] as Neighbour, now)))
          return false;
        heir?.record(scope, key, { ask, answer });
      }
    }
    return true;
  }
}
