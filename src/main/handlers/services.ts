import type { JobRunner } from '../jobs/runner';
import type { Workspace } from '../project/workspace';

/** What the handlers work with. */
export interface Services {
  jobs: JobRunner;
  workspace: Workspace;
}

/** The core's side of one part of the API. */
export type Handlers<Part> = {
  [Name in keyof Part]: Part[Name] extends (request: infer Request) => infer Answer
    ? (request: Request) => Answer | Promise<Answer>
    : never;
};
