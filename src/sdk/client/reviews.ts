import type { Metadata } from './guard.js';
import type { Edit } from '../../engine/types.js';
import type { ById, List, Routes, Send, SendById } from './routes.js';
import type { FileBody } from './transport.js';

export interface ReviewSummary {
  id: string;
  status: 'pending' | 'applied';
  user_id: string | null;
  department_id: string | null;
  created_by: string | null;
  created_at: string;
  expires_at: string;
  span_count: number;
  applied_at: string | null;
  redacted_hash: string | null;
}

export interface ReviewSpan extends Edit {
  id: string;
  original_value: string;
}

export interface PendingReview extends ReviewSummary {
  status: 'pending';
  text: string;
  spans: ReviewSpan[];
}

/** The original is erased by now: `text` is the result. */
export interface AppliedReview extends ReviewSummary {
  status: 'applied';
  text: string;
  spans: (Pick<ReviewSpan, 'id' | 'type' | 'start' | 'end' | 'locked'> & {
    decision: 'approved' | 'rejected' | 'added';
  })[];
}

export interface ReviewDecisions {
  approved_span_ids: string[];
  added_spans?: { start: number; end: number; type: string }[];
}

export interface ReviewsApi {
  create: Send<{ text: string; metadata?: Metadata }, PendingReview>;
  createFromFile: Send<FileBody, PendingReview>;
  list: List<ReviewSummary, { status?: ReviewSummary['status'] }>;
  get: ById<PendingReview | AppliedReview>;
  apply: SendById<ReviewDecisions, { id: string; text: string; redacted_hash: string }>;
  sent: SendById<{ provider: string }, { id: string; provider: string; redacted_hash: string }>;
  delete: ById<void>;
}

export const reviewsApi = (routes: Routes): ReviewsApi => ({
  create: routes.send('POST', '/pii/reviews'),
  createFromFile: (file, options) => routes.transport.json('POST', '/pii/reviews', { ...options, file }),
  list: routes.list('/pii/reviews'),
  get: routes.byId('GET', '/pii/reviews/:id'),
  apply: routes.sendById('POST', '/pii/reviews/:id/apply'),
  sent: routes.sendById('POST', '/pii/reviews/:id/sent'),
  delete: routes.byId('DELETE', '/pii/reviews/:id'),
});
