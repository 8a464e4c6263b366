import { computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";

/** Data from the server that follows other state. */
export interface Resource<Data> {
  readonly data: ReadonlySignal<Data | undefined>;
  readonly error: ReadonlySignal<Error | undefined>;
  readonly loading: ReadonlySignal<boolean>;
  /** Loads again, and shows the present data meanwhile. */
  reload(): void;
}

interface Definition<Key, Data> {
  /** Plain data that says what to load, or undefined when nothing is wanted. */
  key(): Key | undefined;
  load(key: Key, signal: AbortSignal): Promise<Data>;
  /** Whether the data of one key may stand in while that of the next loads. */
  keep?(before: Key, after: Key): boolean;
}

/** Loads whenever the key changes, and abandons the load before, so replies never cross. */
export function resource<Key, Data>({ key, load, keep }: Definition<Key, Data>): Resource<Data> {
  const wanted = computed(() => JSON.stringify(key()) as string | undefined);
  const round = signal(0);
  const loaded = signal<{ key: string; data: Data }>();
  const settled = signal<{ key: string; round: number; error?: Error }>();
  const current = computed(() => {
    const last = settled.value;
    return last && last.key === wanted.value && last.round === round.value ? last : undefined;
  });

  effect(() => {
    const attempt = { key: wanted.value, round: round.value };
    const { key } = attempt;
    settled.value = undefined;
    if (key === undefined) {
      loaded.value = undefined;
      return undefined;
    }
    const controller = new AbortController();
    const settle = (data?: Data, error?: Error) => {
      if (controller.signal.aborted) return;
      loaded.value = data === undefined ? undefined : { key, data };
      settled.value = { ...attempt, key, error };
    };
    untracked(() => load(JSON.parse(key), controller.signal)).then(settle, (error) =>
      settle(undefined, error),
    );
    return () => controller.abort();
  });

  return {
    data: computed(() => {
      const [last, key] = [loaded.value, wanted.value];
      if (!last || key === undefined) return undefined;
      const fits = last.key === key || keep?.(JSON.parse(last.key), JSON.parse(key));
      return fits ? last.data : undefined;
    }),
    error: computed(() => current.value?.error),
    loading: computed(() => wanted.value !== undefined && !current.value),
    reload: () => void round.value++,
  };
}
