// A process that runs one sender, and reports its own CPU time between two marks.
import type { Sender, SenderReport } from './protocol.js';

const [file, name, port, size] = process.argv.slice(2);
const senders = (await import(`./senders/${file}.js`)) as Record<string, Sender>;
const figures = await senders[name]({ port: Number(port), size: Number(size) });

let [cpuBefore, timeBefore] = [process.cpuUsage(), performance.now()];
process.on('message', () => {
  const { user, system } = process.cpuUsage(cpuBefore);
  const report: SenderReport = {
    seconds: (performance.now() - timeBefore) / 1000,
    cpuSeconds: (user + system) / 1e6,
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
    figures: figures?.() ?? [],
  };
  [cpuBefore, timeBefore] = [process.cpuUsage(), performance.now()];
  process.send!(report);
});
process.on('disconnect', () => process.exit());
process.send!('ready');
