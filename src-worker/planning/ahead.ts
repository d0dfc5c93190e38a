/** Gives each item with what `fetch` makes of it, in order, while the next `count` are being fetched. */
export async function* fetchedAhead<Item, Value>(
  items: readonly Item[],
  count: number,
  fetch: (item: Item) => Promise<Value>,
): AsyncGenerator<[Item, Value]> {
  const fetching: Promise<Value>[] = [];
  for (let [next, n] = [0, 0]; n < items.length; n++) {
    // In bursts, so that what they need can be made in batches.
    const end = fetching.length <= count / 2 ? Math.min(n + count, items.length) : next;
    for (; next < end; next++) {
      const value = fetch(items[next]);
      // A failure is met in its turn, or not at all after an earlier one.
      value.catch(() => undefined);
      fetching.push(value);
    }
    yield [items[n], await (fetching.shift() as Promise<Value>)];
  }
}

/** Walks that go along the track together share their tiles. After a failure none is left running, and the first one's is thrown. */
export async function sideBySide<Item, Value>(
  items: readonly Item[],
  walk: (item: Item) => Promise<Value>,
): Promise<[Item, Value][]> {
  const outcomes = await Promise.allSettled(items.map(walk));
  return outcomes.map((outcome, n) => {
    if (outcome.status === 'rejected') throw outcome.reason;
    return [items[n], outcome.value];
  });
}
