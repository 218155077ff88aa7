import { Body, Controller, HttpCode, Post, Query, Req } from '@nestjs/common';
import { ApiConsumes, ApiOperation } from '@nestjs/swagger';
import { Access } from '../../auth/access.js';
import { type Caller, CurrentCaller, ROLES } from '../../auth/caller.js';
import { MEBIBYTE, ReadsBody } from '../../http/body.js';
import type { VeilRequest } from '../../http/request.js';
import { ClassifyQuery, PostedTable } from './classify.dto.js';
import { type ClassifyReply, ClassifyService } from './classify.service.js';
import { uploadedFile } from './upload.js';

@Controller('pii/catalog/classify')
export class ClassifyController {
  constructor(private readonly service: ClassifyService) {}

  @Post()
  @HttpCode(200)
  @Access(...ROLES)
  @ReadsBody({ limit: 20 * MEBIBYTE, files: true })
  @ApiConsumes('application/json', 'text/csv', 'application/octet-stream')
  @ApiOperation({ summary: 'Find the sensitive columns of posted samples, a CSV file or an xlsx workbook' })
  async classify(
    @CurrentCaller() caller: Caller,
    @Query() query: ClassifyQuery,
    @Body() body: PostedTable,
    @Req() request: VeilRequest,
  ): Promise<ClassifyReply> {
    return this.service.classify(caller, query, body, await uploadedFile(request));
  }
}
