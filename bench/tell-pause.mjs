// Loaded into a hub: answers each message of its parent with the longest pause of its event loop since the last, in ms.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { isMainThread } from "node:worker_threads";

if (isMainThread && process.send) {
  const pauses = monitorEventLoopDelay({ resolution: 1 });
  pauses.enable();
  process.on("message", () => {
    process.send(pauses.max / 1e6);
    pauses.reset();
  });
}
