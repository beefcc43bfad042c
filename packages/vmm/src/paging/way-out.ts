/** How a node gets rid of a page that reclaim has chosen. */
export interface WayOut {
  /** Whether dirty anonymous memory has anywhere to go. */
  isOpen(): boolean;
  /** Says whether the page went, or is on its way. */
  evict(frame: number): boolean;
}
