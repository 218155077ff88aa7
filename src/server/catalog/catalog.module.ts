import { Module } from '@nestjs/common';
import { AssetsController } from './assets/assets.controller.js';
import { AssetsService } from './assets/assets.service.js';
import { FeedbackService } from './assets/feedback.service.js';
import { Classifier } from './classify/classifier.js';
import { ClassifyController } from './classify/classify.controller.js';
import { ClassifyService } from './classify/classify.service.js';
import { ConfigController } from './config/config.controller.js';
import { ConfigService } from './config/config.service.js';
import { RunQueue } from './runs/run-queue.js';
import { RunSteps } from './runs/run-steps.js';
import { RunsController } from './runs/runs.controller.js';
import { RunsService } from './runs/runs.service.js';
import { Connections } from './sources/connections.js';
import { SourcesController } from './sources/sources.controller.js';
import { SourcesService } from './sources/sources.service.js';

@Module({
  controllers: [AssetsController, ClassifyController, ConfigController, RunsController, SourcesController],
  providers: [
    AssetsService,
    Classifier,
    ClassifyService,
    ConfigService,
    Connections,
    FeedbackService,
    RunQueue,
    RunsService,
    RunSteps,
    SourcesService,
  ],
})
export class CatalogModule {}
