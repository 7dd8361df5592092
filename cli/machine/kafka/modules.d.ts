// The public consumer of kafkajs must join a group, and Flink's does not. Weir uses the layer under it, and so pins the version.
declare module "kafkajs/src/cluster/index.js" {
  const Cluster: new (options: object) => import("kafkajs").Cluster;
  export default Cluster;
}

declare module "kafkajs/src/consumer/filterAbortedMessages.js" {
  export default function withoutAborted<T>(fetched: { messages: readonly T[] }): T[];
}

declare module "kafkajs/src/network/requestQueue/index.js" {
  export default class RequestQueue {
    pending: unknown[];
    scheduleCheckPendingRequests(): void;
  }
}

declare module "lz4js" {
  export function compress(bytes: Uint8Array): Uint8Array;
  export function decompress(frame: Uint8Array): Uint8Array;
}

declare module "snappyjs" {
  export function compress(bytes: Buffer): Buffer;
  export function uncompress(block: Buffer): Buffer;
}
