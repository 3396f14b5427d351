import fc from 'fast-check';

fc.configureGlobal({ seed: 20210913, numRuns: 40 });
