// A process that plays MIDI bytes on its standard output: a note every 61 ms, held for 30.
setInterval(() => {
  process.stdout.write(Uint8Array.of(0x90, 60, 127));
  setTimeout(() => process.stdout.write(Uint8Array.of(0x80, 60, 0)), 30);
}, 61);
process.stdout.on('error', () => process.exit());
