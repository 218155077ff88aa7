import { Module } from '@nestjs/common';
import { ActivityModule } from '../activity/activity.module.js';
import { ReviewApplier } from './applier.js';
import { ReviewExpiry } from './expiry.js';
import { ReviewStore } from './review.store.js';
import { ReviewsController } from './reviews.controller.js';
import { ReviewsService } from './reviews.service.js';

@Module({
  imports: [ActivityModule],
  controllers: [ReviewsController],
  providers: [ReviewApplier, ReviewExpiry, ReviewStore, ReviewsService],
})
export class ReviewsModule {}
