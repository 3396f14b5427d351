// Preloaded into a measured process: prints its peak resident memory, in KiB, as it exits.
process.on('exit', () => console.log(String(process.resourceUsage().maxRSS)));
