import type { Command } from 'commander';

export function configure(command: Command): void {
  command.action(() => command.error('veil migrate is not built yet.', { exitCode: 2 }));
}
