export const NO_DAEMON = 'no-daemon';

/** What a daemon is measured against: its own policy, as a scenario writes it, with the daemon idle. */
export function withoutDaemon(policy: Readonly<Record<string, unknown>>) {
  const { daemon, ...guards } = policy;
  return { ...guards, label: policy.label === NO_DAEMON ? `${NO_DAEMON}-at-all` : NO_DAEMON };
}
