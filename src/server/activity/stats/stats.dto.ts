import { ApiPropertyOptional } from '@nestjs/swagger';
import { IsIn, IsOptional } from 'class-validator';
import { FromFilter, IdFilter, ToFilter } from '../query-fields.js';

export type Interval = 'hour' | 'day';

export class StatsQuery {
  @ApiPropertyOptional({ enum: ['hour', 'day'], default: 'day' })
  @IsOptional()
  @IsIn(['hour', 'day'])
  interval?: Interval;

  @FromFilter()
  from?: Date;

  @ToFilter()
  to?: Date;

  @IdFilter()
  department_id?: string;

  @IdFilter()
  user_id?: string;
}
