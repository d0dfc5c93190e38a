// V8 lets tens of megabytes of dead arrays pile up, and then frees them by collecting the whole heap.
const { port1: nowhere } = new MessageChannel();
nowhere.close();

/** Frees arrays at once, by handing them to a closed port. They are empty afterwards, as are all views of them. */
export function release(arrays: Iterable<ArrayBufferView | undefined>): void {
  const buffers = new Set<ArrayBuffer>();
  for (const array of arrays) if (array) buffers.add(array.buffer as ArrayBuffer);
  nowhere.postMessage(null, [...buffers]);
}
