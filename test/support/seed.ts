import fc from 'fast-check';

fc.configureGlobal({ seed: 2718, numRuns: 100 });
