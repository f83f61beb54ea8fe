import fc from "fast-check";

fc.configureGlobal({ seed: 1 });

// With this set, every Node that a test starts would first parse all certificates. No test leaves the machine.
delete process.env.NODE_EXTRA_CA_CERTS;
