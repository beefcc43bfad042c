interface Said {
  /** The doubt, as a sentence. */
  readonly text: string;
  /** What would remove it, as a sentence. */
  readonly nextStep?: string;
}

/** Something that a workload does not know of the program that it stands for. */
export type Doubt = Said &
  (
    | {
        /** Its reads were not seen, so its memory looks colder than it is. */
        readonly kind: 'reads-unseen';
      }
    | {
        /** Use was not seen for this share of its CPU time, and is taken to be like the rest. */
        readonly kind: 'work-unseen';
        readonly share: number;
      }
    | {
        /** At its peak it held so much more than the workload does. */
        readonly kind: 'memory-unseen';
        readonly bytes: number;
      }
    | {
        /**
         * Reuse within its hottest `bytes` is missing. With less memory than that, it makes about
         * `faultsPerSecond` for each second of its CPU time, and the program may make far more.
         */
        readonly kind: 'quick-reuse';
        readonly bytes: number;
        readonly faultsPerSecond: number;
      }
    | {
        /** It makes far fewer references than reach the program's memory, so slower memory costs it too little. */
        readonly kind: 'reference-rate';
      }
    | {
        /** Most of it is mapped files, whose faults depend on which of their pages are neighbours. */
        readonly kind: 'file-layout';
      }
    | {
        /** So much was in huge pages, where one touch counts for 512 pages. It may need less. */
        readonly kind: 'huge-pages';
        readonly bytes: number;
      }
    | {
        /** Its compressed sizes are those of another codec or line than this machine's. */
        readonly kind: 'other-codec';
      }
    | {
        /** Its file may be cut short, or may not be what it was read as. */
        readonly kind: 'input';
      }
  );

/** The doubt, and then what would remove it. */
export const doubtText = ({ text, nextStep }: Said): string =>
  nextStep ? `${text} ${nextStep}` : text;
