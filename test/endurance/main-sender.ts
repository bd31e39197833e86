// A machine that holds one look at the default priority, until it is told to stop.
import { createSink, interrupted, sacn } from 'rx-dmx';

const stage = createSink(sacn({ host: '127.0.0.1', port: Number(process.argv[2]) }));
interrupted().subscribe(stage.close);
stage.next({ 1: 10 });
