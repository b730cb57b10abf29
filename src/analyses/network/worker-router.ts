import { Router } from '../../solver/network/router';
import { reporting, type Reporter } from '../progress';

const router = new Router();

/** A worker is sent one version of a scenario after another, and its tasks share what it has routed. */
export const workerRouter = (context: Reporter): Router => reporting(router, context);
