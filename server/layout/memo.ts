import type { Declaration } from "../../grammar/model/declarations";

/** Thrown up to the outermost computation, which runs `job` first and then tries again. */
class Postponed {
  constructor(readonly job: Job) {}
}

interface Job {
  readonly busy: Set<Declaration>;
  readonly key: Declaration;
  run(): void;
}

const DEEPEST = 12;

/**
 * Runs computations that need one another. A size may rest on a chain of thousands of others, so past a small depth
 * the chain goes on an explicit stack instead of the call stack.
 */
export class Dependencies {
  private depth = 0;

  settle(job: Job): void {
    if (this.depth >= DEEPEST) throw new Postponed(job);
    if (this.depth > 0) {
      this.attempt(job);
      return;
    }
    const waiting = [job];
    for (let next = waiting.at(-1); next; next = waiting.at(-1)) {
      try {
        this.attempt(next);
        waiting.pop();
      } catch (error) {
        if (!(error instanceof Postponed)) throw error;
        next.busy.add(next.key);
        waiting.push(error.job);
      }
    }
  }

  private attempt(job: Job): void {
    job.busy.add(job.key);
    this.depth++;
    try {
      job.run();
    } finally {
      this.depth--;
      job.busy.delete(job.key);
    }
  }
}

/** Remembers one result for each declaration. */
export class Memo<Result> {
  private readonly results = new Map<Declaration, Result>();
  private readonly busy = new Set<Declaration>();

  constructor(
    private readonly dependencies: Dependencies,
    private readonly compute: (declaration: Declaration) => Result,
  ) {}

  /** Undefined when the result depends on itself. */
  get(key: Declaration): Result | undefined {
    if (!this.results.has(key) && !this.busy.has(key)) {
      this.dependencies.settle({ busy: this.busy, key, run: () => this.results.set(key, this.compute(key)) });
    }
    return this.results.get(key);
  }
}
