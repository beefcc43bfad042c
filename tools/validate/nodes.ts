/** A guest's two NUMA nodes. The lower one has no CPU. */
export interface Nodes {
  readonly dramMiB: number;
  readonly lowerMiB: number;
  /** Whether the references are allocated in DRAM alone, as the model's are. */
  readonly isBound: boolean;
}

/** QEMU's options. Linux puts a node in a lower tier if ACPI's HMAT says that it is slower. */
export function numaOptions({ dramMiB, lowerMiB }: Nodes): string[] {
  const node = (id: number, mebibytes: number, nanoseconds: number, bandwidth: string) => {
    const access = `hmat-lb,initiator=0,target=${id},hierarchy=memory,data-type=access`;
    return [
      ...['-object', `memory-backend-ram,id=ram${id},size=${mebibytes}M`],
      ...['-numa', `node,nodeid=${id},memdev=ram${id},initiator=0${id === 0 ? ',cpus=0' : ''}`],
      ...['-numa', `${access}-latency,latency=${nanoseconds}`],
      ...['-numa', `${access}-bandwidth,bandwidth=${bandwidth}`],
    ];
  };
  return ['-machine', 'hmat=on', ...node(0, dramMiB, 100, '40G'), ...node(1, lowerMiB, 300, '20G')];
}
