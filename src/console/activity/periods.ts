const HOUR_MS = 3_600_000;
const HOURS = { day: 24, week: 7 * 24, month: 30 * 24, quarter: 90 * 24 };

export type Period = keyof typeof HOURS;

export const startOf = (period: Period | ''): Date | undefined =>
  period ? new Date(Date.now() - HOURS[period] * HOUR_MS) : undefined;

/** The server widens a period to whole days, and today is one of them. */
export const statsPeriod = (period: Period): { interval: 'hour' | 'day'; from?: Date } =>
  period === 'day' ? { interval: 'hour' } : { interval: 'day', from: new Date(+startOf(period)! + 24 * HOUR_MS) };
