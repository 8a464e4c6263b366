import fc from "fast-check";

// Property tests are repeatable. CUTPLAN_SEED tries other inputs.
fc.configureGlobal({ seed: Number(process.env.CUTPLAN_SEED ?? 1), numRuns: 300 });
