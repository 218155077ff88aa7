import type { Command } from 'commander';

export function configure(command: Command): void {
  command.action(() => command.error('veil admin-key is not built yet.', { exitCode: 2 }));
}
