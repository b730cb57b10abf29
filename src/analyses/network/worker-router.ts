import { Router } from '../../solver/network/router';

/** A worker is sent one version of a scenario after another, and its tasks share what it has routed. */
export const workerRouter = new Router();
