type Sources = Readonly<Record<string, string>>;

const PAPER = 'The paper';
const LINUX = "Linux's default";
const INTEL = "lz4's time in intel/memory-usage-analyzer, as explained under `zswap`";

const server: Sources = {
  reserved: '1/32 of `dram`',
  'latency.dram': 'A published figure, not checked against its original source',
  'swap.size': 'Four times installed memory',
  'swap.pageCluster': LINUX,
};

/**
 * By preset and key: where a value comes from, beyond whether it is assumed or calibrated, which
 * the presets declare themselves.
 */
export const valueSources: Readonly<Record<string, Sources>> = {
  paper: {
    codec: 'A [reconstruction](codecs.md#mxt)',
    physical: PAPER,
    staticRatio: PAPER,
    l3: PAPER,
    lineSize: PAPER,
    sectorSize: PAPER,
    cpus: PAPER,
    cpuSpeed: PAPER,
    'latency.compress': '256 cycles at 133 MHz',
    'latency.decompress':
      '64 cycles at 133 MHz, until the word that the CPU asked for is decompressed',
    'latency.clear': 'About a ninth of the time to write the zeros',
    'swap.size': 'Four times installed memory',
    'swap.bandwidth': "Fitted to the time at which the paper's fill.c run ends",
    'swap.seek': 'Included in `swap.bandwidth`',
    'kernel.spinnerWake': "Fitted to the paper's peak utilization of 0.926",
  },
  cxl: { 'swap.size': 'Four times installed memory' },
  server,
  zswap: { ...server, 'swap.poolLimit': LINUX, 'swap.store': INTEL, 'swap.load': INTEL },
  zram: { ...server, 'swap.store': INTEL, 'swap.load': INTEL },
  tiered: server,
};
