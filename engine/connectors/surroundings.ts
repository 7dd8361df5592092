import type { Host } from "./host";

/** What a connector reaches the outside through: each part is the host's, or else the session's stand-in for it. */
export interface Surroundings {
  readonly host: Host;
}
