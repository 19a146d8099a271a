// Loaded into a measured process: it tells its parent its peak memory in kB, and does not outlive it.
import { existsSync, readFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const STATUS = '/proc/self/status';
// On Linux, maxRSS starts from the size of the parent.
const peak = () => (existsSync(STATUS) ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]) : process.resourceUsage().maxRSS);

if (isMainThread) {
  process.on('exit', () => process.connected && process.send(peak()));
  process.on('disconnect', () => process.kill(process.pid));
  process.channel.unref();
}
