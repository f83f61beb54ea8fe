// A thread that ends its process when the read in hand passes a limit, since a reader that spins cannot.
import fs from "node:fs";
import { workerData } from "node:worker_threads";

const MOST_SECONDS = 5;
const MOST_BYTES = 1e9;
/** Only for a read that waits without working: on a busy computer, elapsed time says little. */
const MOST_ELAPSED_SECONDS = 60;

/** The number of the read in hand, or 0 between reads. */
const current = new Int32Array(workerData);

function clocks() {
  const { user, system } = process.cpuUsage();
  return { read: Atomics.load(current, 0), cpu: (user + system) / 1e6, elapsed: performance.now() / 1e3 };
}

function end(reason) {
  fs.writeSync(2, `${reason}\n`);
  process.kill(process.pid, "SIGKILL");
}

let start = clocks();
setInterval(() => {
  const now = clocks();
  if (now.read === 0 || now.read !== start.read) start = now;
  if (process.memoryUsage.rss() > MOST_BYTES) end("took more than 1 GB");
  if (now.cpu - start.cpu > MOST_SECONDS) end(`took more than ${MOST_SECONDS} s`);
  if (now.elapsed - start.elapsed > MOST_ELAPSED_SECONDS) end("never ended");
}, 20);
