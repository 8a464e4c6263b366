import { signal } from "@preact/signals";

export interface Notice {
  text: string;
  isError: boolean;
}

const NOTICE_MS = 4000;

export const notice = signal<Notice>();

/** Confirms an action in passing. */
export function announce(text: string): void {
  const shown = { text, isError: false };
  notice.value = shown;
  setTimeout(() => {
    if (notice.value === shown) notice.value = undefined;
  }, NOTICE_MS);
}

/** Runs an action that has no place of its own for errors. Its error stays until dismissed. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notice.value = { text: (error as Error).message, isError: true };
  }
}
