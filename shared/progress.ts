/**
 * Long work calls this every few milliseconds with its stage and the share done, from 0 to 1.
 * It throws to cancel the work, so a caller must leave no shared state half changed.
 */
export type Progress = (stage: string, fraction: number) => void;

export const noProgress: Progress = () => {};
