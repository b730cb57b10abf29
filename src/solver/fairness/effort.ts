import { TooMuchWork } from './model';

const REPORT_EVERY = 0.15;
/** Estimates are rough, so work that was accepted may run this far past the limit before it is stopped. */
const OVERRUN = 1.5;

function roughly(seconds: number): string {
  if (seconds > 86_400) return 'far too much time or memory';
  if (seconds > 7200) return `about ${Math.round(seconds / 3600)} hours`;
  if (seconds > 120) return `about ${Number((seconds / 60).toPrecision(2))} minutes`;
  return `about ${Number(seconds.toPrecision(2))} s`;
}

/**
 * A limit on work, in the seconds that it takes on an ordinary machine. Work is counted and not timed,
 * so the same input gives the same answer on any machine.
 */
export class Effort {
  private spent = 0;
  private reported = 0;

  constructor(
    private readonly limit: number,
    private readonly onWork?: () => void,
  ) {}

  get left(): number {
    return Math.max(0, this.limit - this.spent);
  }

  /** Refuses work before it starts. */
  require(seconds: number): void {
    if (!(seconds <= this.left)) throw new TooMuchWork(`it would take ${roughly(seconds)}`);
  }

  spend(seconds: number): void {
    this.spent += seconds;
    if (this.spent > OVERRUN * this.limit) throw new TooMuchWork('it had not converged at the time limit');
    if (this.spent < this.reported + REPORT_EVERY) return;
    this.reported = this.spent;
    this.onWork?.();
  }
}

/** The result of `work`, or the reason why it was given up. */
export function attempt<Result>(work: () => Result): Result | TooMuchWork {
  try {
    return work();
  } catch (error) {
    if (error instanceof TooMuchWork) return error;
    throw error;
  }
}
