const MAX_BATCH = 100;

interface Batch<Item, Result> {
  items: Item[];
  results: Promise<readonly Result[]>;
}

/**
 * Calls that arrive together share one run, and so its queries and its one wait for the disk.
 * `run` gives a result for each item, in their order.
 */
export function batched<Item, Result>(
  run: (items: Item[]) => Promise<readonly Result[]>,
): (item: Item) => Promise<Result> {
  let open: Batch<Item, Result> | null = null;

  function startBatch(): Batch<Item, Result> {
    const items: Item[] = [];
    const results = new Promise(setImmediate).then(() => {
      if (open?.items === items) open = null;
      return run(items);
    });
    return { items, results };
  }

  return async (item) => {
    if (!open || open.items.length >= MAX_BATCH) open = startBatch();
    const index = open.items.push(item) - 1;
    const result = (await open.results)[index];
    if (result === undefined) throw new Error("A batch gave fewer results than it had items");
    return result;
  };
}
