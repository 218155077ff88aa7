import { Module } from '@nestjs/common';
import { PatternsController } from './patterns.controller.js';
import { PatternsService } from './patterns.service.js';
import { TransferService } from './transfer.service.js';

@Module({ controllers: [PatternsController], providers: [PatternsService, TransferService] })
export class PatternsModule {}
