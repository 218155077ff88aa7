import { Module } from '@nestjs/common';
import { ActivityModule } from '../activity/activity.module.js';
import { GuardController } from './guard.controller.js';
import { GuardService } from './guard.service.js';

@Module({ imports: [ActivityModule], controllers: [GuardController], providers: [GuardService] })
export class GuardModule {}
