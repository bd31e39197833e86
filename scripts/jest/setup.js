// The tests start some 200 processes. This halves the time that each takes to start.
import { fileURLToPath } from 'node:url';

export default function setup() {
  // Node reads all of these before it runs anything, and no test uses TLS.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const preload = fileURLToPath(new URL('preload.cjs', import.meta.url));
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(preload)}`;
}
