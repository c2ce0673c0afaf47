/** Bytes in use on the heap and in array buffers. Needs `node --expose-gc`. */
export async function memory() {
  // Array buffers are freed a moment after the collection that finds them dead.
  for (let i = 0; i < 3; i++) {
    globalThis.gc();
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}
