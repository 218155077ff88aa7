import { Inject, Injectable } from '@nestjs/common';
import type { Logger } from 'pino';
import { Database } from '../database/database.js';
import { Jobs } from '../jobs/jobs.js';
import { LOGGER } from '../tokens.js';

/** Scheduled work that visits every tenant, on whichever instance takes the job. */
@Injectable()
export class Sweeps {
  constructor(
    private readonly database: Database,
    private readonly jobs: Jobs,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  /** It also runs at each start, because a server that is only sometimes on may never meet its schedule. */
  async schedule(name: string, cron: string, visit: (tenantId: string) => Promise<void>): Promise<void> {
    // At most one waits, however many instances start.
    const boss = await this.jobs.queue(name, { policy: 'short' });
    await boss.schedule(name, cron);
    await boss.send(name, {});
    await boss.work(name, { pollingIntervalSeconds: 10 }, async () => {
      for (const tenantId of await this.database.tenantIds()) {
        // One tenant's trouble must not keep the others' data past its time.
        await visit(tenantId).catch((err: unknown) =>
          this.logger.error({ err, tenant_id: tenantId }, `${name} failed`),
        );
      }
    });
  }
}
