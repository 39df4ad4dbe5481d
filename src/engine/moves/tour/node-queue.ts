/** Nodes waiting to be looked at, first in first out, each at most once (Bentley's don't-look bits). */
export class NodeQueue {
  size = 0;
  private head = 0;
  private readonly nodes: Int32Array;
  private readonly isWaiting: Uint8Array;

  constructor(capacity: number) {
    this.nodes = new Int32Array(capacity);
    this.isWaiting = new Uint8Array(capacity);
  }

  add(node: number): void {
    if (this.isWaiting[node] === 1) return;
    this.isWaiting[node] = 1;
    this.nodes[(this.head + this.size++) % this.nodes.length] = node;
  }

  take(): number {
    const node = this.nodes[this.head];
    this.head = (this.head + 1) % this.nodes.length;
    this.size--;
    this.isWaiting[node] = 0;
    return node;
  }

  clear(): void {
    while (this.size > 0) this.take();
  }
}
