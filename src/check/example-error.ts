import type { Problem } from "../source/problem.ts";

/** Stops the work on one example. With no problem, the cause has been reported elsewhere. */
export class ExampleError extends Error {
  readonly problem: Problem | undefined;

  constructor(problem?: Problem) {
    super(problem?.message);
    this.problem = problem;
  }
}
